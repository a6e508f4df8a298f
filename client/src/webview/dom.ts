// Users' text reaches the page through these alone, as text nodes and attribute values.
import { colorsOf, type Phrase } from '../../../server/src/analysis/pictures/diagram';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function filled<Made extends Element>(made: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  fill(made, children);
  return made;
}

export function fill(parent: Element, children: readonly Child[]): void {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

const ICONS = {
  compare: 'M2 3h12v10H2zM8 3v10',
  word: 'M1.5 11.5H4v-7h4v7h4v-7h2.5',
  pin: 'M9.5 2 14 6.5l-2 .5-2.5 2.5-.5 3L3.5 7l3-.5L9 4zM6 10l-3.5 3.5',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  export: 'M8 2v8M5 7l3 3 3-3M2.5 11v2.5h11V11',
  first: 'M4 3.5v9M11.5 3.5 7 8l4.5 4.5',
  back: 'M10 3.5 5.5 8l4.5 4.5',
  forward: 'M6 3.5 10.5 8 6 12.5',
  play: 'M5 3v10l8-5z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  random: 'M2.5 2.5h11v11h-11zM5.5 5.5h.1M10.5 5.5h.1M8 8h.1M5.5 10.5h.1M10.5 10.5h.1',
  loop: 'M13 8a5 5 0 1 1-1.7-3.8M11.5 1.5v3h-3',
  yes: 'M3 8.5 6.5 12 13 4.5',
  no: 'M4 4l8 8M12 4l-8 8',
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const svg = (tag: string): SVGElement => document.createElementNS('http://www.w3.org/2000/svg', tag);
  const path = filled(svg('path'), { d: ICONS[name] }, []);
  return filled(svg('svg'), { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': true }, [path]);
}

export function button(
  attributes: Attributes,
  children: readonly Child[],
  onClick: () => void,
): HTMLButtonElement {
  const made = html('button', { type: 'button', ...attributes }, children);
  made.addEventListener('click', onClick);
  return made;
}

export function iconButton(
  name: keyof typeof ICONS,
  label: string,
  onClick: () => void,
  caption?: string,
): HTMLButtonElement {
  const children = [icon(name), caption && html('span', { class: 'caption' }, [caption])];
  return button({ class: 'tool', title: label, 'aria-label': label }, children, onClick);
}

export function markBadge(mark: number): HTMLElement {
  const badge = html('span', { class: 'badge' }, [String(mark)]);
  const { fill, ink } = colorsOf(mark);
  Object.assign(badge.style, { backgroundColor: fill, color: ink });
  return badge;
}

export function phraseNodes(phrase: Phrase): Child[] {
  return phrase.map((part) => (typeof part === 'number' ? markBadge(part) : part));
}
