import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Point, Scene } from "../../../server/src/figure/scene";
import { type Camera, saved, saveQuietly } from "./state";

const GREATEST_FIT = 1.5;
const EDGE = 40;

/** Zooms and pans. Its coordinates are those of the first drawing, so that a change of margins moves nothing. */
export class Viewport {
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.005, 12]).clickDistance(4);

  constructor(
    private readonly svg: SVGSVGElement,
    stage: SVGGElement,
  ) {
    type Zoomed = D3ZoomEvent<SVGSVGElement, unknown>;
    this.behaviour
      .extent(() => [
        [0, 0],
        [svg.clientWidth, svg.clientHeight],
      ])
      .on("zoom", ({ transform, sourceEvent }: Zoomed) => {
        stage.setAttribute("transform", transform.toString());
        if (sourceEvent) this.keep();
      });
    select(svg).call(this.behaviour).on("dblclick.zoom", null);
  }

  /** Takes up the camera that is saved, or fits the scene into the panel. */
  aim(scene: Scene): void {
    const [width, height] = [this.svg.clientWidth, this.svg.clientHeight];
    if (!width || !height) return;
    const k = Math.min(GREATEST_FIT, width / scene.width, height / scene.height);
    const [left, top] = scene.parts[0].offset;
    this.move(
      saved.camera ?? { k, x: (width - k * scene.width) / 2 + k * left, y: (height - k * scene.height) / 2 + k * top },
    );
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(select(this.svg), factor);
    this.keep();
  }

  panBy([dx, dy]: Point): void {
    const { x, y, k } = zoomTransform(this.svg);
    this.move({ x: x + dx, y: y + dy, k });
    this.keep();
  }

  /** Brings a point into view, at no less than a given scale. */
  bring(point: Point, least = 0): void {
    const now = zoomTransform(this.svg);
    const [width, height] = [this.svg.clientWidth, this.svg.clientHeight];
    const [x, y] = now.apply([...point]);
    const isInView = !saved.camera || (x > EDGE && x < width - EDGE && y > EDGE && y < height - EDGE);
    if (isInView && now.k >= least) return;
    const k = Math.max(now.k, least);
    this.move({ k, x: width / 2 - k * point[0], y: height / 2 - k * point[1] });
    this.keep();
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.svg.getBoundingClientRect();
    return zoomTransform(this.svg).invert([clientX - left, clientY - top]);
  }

  private move({ x, y, k }: Camera): void {
    const now = zoomTransform(this.svg);
    if (now.x !== x || now.y !== y || now.k !== k)
      this.behaviour.transform(select(this.svg), zoomIdentity.translate(x, y).scale(k));
  }

  private keep(): void {
    const { x, y, k } = zoomTransform(this.svg);
    saveQuietly({ camera: { x, y, k } });
  }
}
