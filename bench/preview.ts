// From opening a file to its first picture: the server's work and Graphviz's, without the browser's.
import { instance } from '@viz-js/viz';
import { layOut } from '../server/src/analysis/pictures/layout';
import { printBareSvg } from '../server/src/analysis/pictures/svg';
import { ring } from '../test/support/automata-texts';
import { Editor } from '../test/support/editor';
import { TWO_PAIRS } from '../test/support/examples';

const FILES = {
  [TWO_PAIRS]: [TWO_PAIRS, 'ltl'],
  '60 states, the most that is drawn whole': [ring(60), 'hoa'],
  '5,000 states': [ring(5000), 'hoa'],
  '60,000 states': [ring(60_000), 'hoa'],
};

async function firstPicture(text: string, language: string): Promise<Record<string, number>> {
  const editor = await Editor.start({ settings: { analysisSeconds: 60 } });
  const start = performance.now();
  const { uri, version } = editor.open(text, { language });
  const place = { uri, version, offset: 0, isWhole: false };
  await editor.request('omegaLasso/preview/focus', place);
  const params = { ...place, shown: 'written', viewpoint: { expanded: [] } };
  const { diagram } = await editor.request('omegaLasso/preview/picture', params);
  const answered = performance.now();
  printBareSvg(diagram, layOut(await instance(), diagram));
  const drawn = performance.now();
  await editor.stop();
  return {
    'states drawn': diagram.states.length,
    'server ms': Math.round(answered - start),
    'layout ms': Math.round(drawn - answered),
  };
}

export async function preview(): Promise<void> {
  const rows: Record<string, object> = {};
  for (const [name, [text, language]] of Object.entries(FILES))
    rows[name] = await firstPicture(text, language);
  console.table(rows);
}
