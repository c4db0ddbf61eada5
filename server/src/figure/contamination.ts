import { indices } from "../collections";
import type { Layout, Place } from "./layouts/layout";
import { Room } from "./room";
import {
  away,
  between,
  directionOf,
  distance,
  type Drawing,
  line,
  type Mark,
  type Point,
  polygon,
  shape,
} from "./scene";
import type { Skeleton } from "./twigs";

/** How far a line may bow to either side, as a share of its length. The earlier are preferred. */
const BOWS = [0.12, -0.12, 0.25, -0.25, 0.4, -0.4, 0.6, -0.6, 0.85, -0.85];
const STEPS = 48;

/** Dashed arrows from each further exemplar, bowed so that they pass through as few labels as they can. */
export function addContamination(drawing: Drawing, { tree, shownAs }: Skeleton, { places }: Layout): void {
  if (!tree.contamination.length) return;
  const room = new Room();
  for (const { label, support } of places.values()) for (const text of [label, support]) if (text) room.takeLabel(text);
  for (const edge of tree.contamination) {
    const [from, to] = [edge.from, edge.to].map((node) => places.get(shownAs.get(node)!)!);
    if (from === to) continue;
    const ways = BOWS.map((bow) => curve(from, to, bow));
    const blocked = ways.map((points) => points.filter((point) => !room.isFree([point, 1.5])).length);
    const points = ways[blocked.indexOf(Math.min(...blocked))];
    for (const point of points) drawing.cover(point);
    drawing.add(...arrow(points));
    drawing.explain(
      "contamination",
      ...arrow([
        [-10, 0],
        [10, 0],
      ]),
    );
  }
}

function curve(from: Place, to: Place, bow: number): Point[] {
  const [start, end] = [from, to].map(({ port, at }) => port ?? { at, radius: 7 });
  const span = Math.max(50, distance(start.at, end.at));
  const control = away(between(start.at, end.at), directionOf(start.at, end.at) + Math.PI / 2, bow * span);
  const points = indices(STEPS + 1).map((step) =>
    between(between(start.at, control, step / STEPS), between(control, end.at, step / STEPS), step / STEPS),
  );
  // A label is wider than it is high, so the line may come closer from above and below.
  const isClear = ([x, y]: Point): boolean =>
    [start, end].every(
      ({ at, radius }) => Math.abs(x - at[0]) >= radius || Math.abs(y - at[1]) >= Math.min(11, radius),
    );
  const clear = points.filter(isClear);
  return clear.length > 1 ? clear : points;
}

function arrow(points: Point[]): Mark[] {
  const [before, tip] = points.slice(-2);
  const back = directionOf(tip, before);
  return [
    shape(line(...points), { stroke: "ink", width: 1, dash: [4, 3] }),
    shape(polygon(tip, away(tip, back + 0.38, 7.5), away(tip, back - 0.38, 7.5)), { fill: "ink" }),
  ];
}
