import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { type PaneState, save, type Viewport } from '../state';

const PADDING = 14;
const LARGEST_FIT = 1.5;

/** Pans and zooms a picture in its frame. Until the user moves it, the picture stays fitted. */
export class Camera {
  private readonly behavior = zoom<HTMLElement, unknown>().scaleExtent([0.02, 8]).clickDistance(4);
  private picture: SVGSVGElement | undefined;
  private isFitting = false;

  constructor(
    private readonly frame: HTMLElement,
    private readonly stage: HTMLElement,
    private readonly state: PaneState,
  ) {
    this.behavior.on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
      stage.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
      state.viewport = this.isFitting ? undefined : { x, y, scale: k };
    });
    select(frame).call(this.behavior.on('end', save)).on('dblclick.zoom', null);
    new ResizeObserver(() => state.viewport ?? this.fit()).observe(frame);
  }

  show(picture: SVGSVGElement): void {
    this.picture = picture;
    if (this.state.viewport) this.moveTo(this.state.viewport);
    else this.fit();
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.frame;
    if (!this.picture || clientHeight === 0) return;
    // Text is measured at its size on the screen, so the bounds would vary with the zoom.
    this.stage.style.transform = 'none';
    const { x, y, width, height } = this.picture.getBBox();
    const scale = Math.min(
      LARGEST_FIT,
      clientWidth / (width + 2 * PADDING),
      clientHeight / (height + 2 * PADDING),
    );
    this.isFitting = true;
    this.moveTo({
      x: (clientWidth - scale * (width + 2 * x)) / 2,
      y: (clientHeight - scale * (height + 2 * y)) / 2,
      scale,
    });
    this.isFitting = false;
  }

  zoomBy(factor: number): void {
    this.behavior.scaleBy(select(this.frame), factor);
  }

  /** In pixels of the screen. */
  panBy(right: number, down: number): void {
    const { k } = zoomTransform(this.frame);
    this.behavior.translateBy(select(this.frame), right / k, down / k);
  }

  /** Centers a part of the picture if it is not all in view. */
  reveal(part: Element): void {
    const [inner, outer] = [part.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    const isInView =
      inner.left >= outer.left &&
      inner.right <= outer.right &&
      inner.top >= outer.top &&
      inner.bottom <= outer.bottom;
    if (isInView || !this.state.viewport) return;
    this.panBy(
      (outer.left + outer.right - inner.left - inner.right) / 2,
      (outer.top + outer.bottom - inner.top - inner.bottom) / 2,
    );
  }

  private moveTo({ x, y, scale }: Viewport): void {
    this.behavior.transform(select(this.frame), zoomIdentity.translate(x, y).scale(scale));
  }
}
