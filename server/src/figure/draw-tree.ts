import { cached } from "../collections";
import { addBadge, BADGE } from "./badges";
import { type Colouring, paintOf } from "./colouring";
import { addContamination } from "./contamination";
import type { Differences } from "./differences";
import type { Layout } from "./layouts/layout";
import { Room } from "./room";
import {
  away,
  between,
  circle,
  cornersOf,
  directionOf,
  distance,
  Drawing,
  type Ink,
  line,
  type Mark,
  type Point,
  polygon,
  shape,
} from "./scene";
import { isNamed, type Skeleton, supportOf, type Twig } from "./twigs";

export interface Dress {
  colouring?: Colouring;
  differences?: Differences;
  support: boolean;
  /** Whether lost ancestors can crowd each other, so that only those with room get a badge. */
  crowded: boolean;
}

const DIFFERS = { stroke: "accent", width: 4 } as const;

/** Draws a tree where its layout puts it, with the readings and the differences that it is to show. */
export function drawTree(
  skeleton: Skeleton,
  layout: Layout,
  { colouring, differences, support, crowded }: Dress,
): Drawing {
  const drawing = new Drawing();
  const { places } = layout;
  const paint = colouring && paintOf(skeleton.tree, colouring);
  const changes = new Map(paint?.fit?.changes.map((change) => [change.node, change]));
  const borrowers = new Set(paint?.fit?.borrowings.map(({ node }) => node));
  function inkOf({ index }: Twig): Ink {
    const states = paint?.fit && paint.classesAt(index);
    return !colouring || !states ? "ink" : states.length === 1 ? colouring.classes[states[0]].colour : "faint";
  }

  // One shape for all the branches of a colour keeps a large tree quick to draw.
  const [branches, differing] = [new Map<Ink, string[]>(), [] as string[]];
  for (const [twig, { at, branch, label }] of places) {
    const path = branch.length ? line(...branch) : undefined;
    if (path) cached(branches, borrowers.has(twig.index) ? "faint" : inkOf(twig), (): string[] => []).push(path);
    if (path && differences?.branches.has(twig.node)) differing.push(path);
    drawing.cover(at, BADGE);
    if (twig.folded) drawing.cover([at[0], at[1] + 40]);
    const outline = label ? polygon(...cornersOf(label, 2)) : circle(at, BADGE);
    drawing.spots.push({
      node: twig.index,
      parent: twig.parent?.index ?? -1,
      name: twig.name,
      at,
      outline,
      branch: path,
    });
  }
  if (differing.length) {
    drawing.add(shape(differing.join(""), DIFFERS));
    drawing.explain("a branch that the other tree lacks", shape(line([-9, 0], [9, 0]), DIFFERS));
  }
  drawing.add(...layout.backdrop);
  for (const [stroke, paths] of branches)
    drawing.add(shape(paths.join(""), { stroke, width: stroke.startsWith("#") ? 2 : 1.1 }));
  addContamination(drawing, skeleton, layout);

  const halo = skeleton.tree.contamination.length > 0;
  for (const [twig, place] of places) {
    const change = changes.get(twig.index);
    if (change && place.branch.length && !borrowers.has(twig.index)) {
      drawing.add(crossbar(place.branch, change.certain));
      const meaning = change.certain ? "the reading changes" : "it changes here or on another branch";
      drawing.explain(
        meaning,
        crossbar(
          [
            [-9, 0],
            [9, 0],
          ],
          change.certain,
        ),
      );
    }
    if (place.label) drawing.add({ ...place.label, halo });
    if (place.label && differences?.witnesses.has(twig.node)) {
      const underline = { ...DIFFERS, width: 2 };
      drawing.add(shape(line(...cornersOf(place.label, 1).slice(2)), underline));
      drawing.explain("an exemplar, or contaminated, only in this tree", shape(line([-6, 5], [6, 5]), underline));
    }
    if (place.support) {
      drawing.add(place.support);
      drawing.explain("Small figures give the support of branches in per cent.");
    } else if (support && supportOf(twig)) drawing.explain("Some figures of support have no room in this view.");
  }

  if (colouring && paint) {
    const room = new Room();
    const named = skeleton.twigs.filter(isNamed);
    if (crowded) for (const twig of named) room.take([places.get(twig)!.at, BADGE]);
    if (crowded)
      for (const { label, support } of places.values())
        for (const text of [label, support]) if (text) room.takeLabel(text);
    for (const twig of [...skeleton.twigs.filter((twig) => !isNamed(twig)), ...named]) {
      const [{ at }, classes] = [places.get(twig)!, paint.classesAt(twig.index)];
      if (!classes || (crowded && !isNamed(twig) && !room.isFree([at, BADGE - 1]))) continue;
      if (crowded) room.take([at, BADGE]);
      addBadge(drawing, at, colouring, classes, twig.node.taxon === undefined);
    }
  }
  return drawing;
}

/** A bar across a branch, in the middle of its last stretch unless the badge at its end would hide it. */
function crossbar(branch: Point[], certain: boolean): Mark {
  const stretches = branch.slice(1).map((to, index) => [branch[index], to] as const);
  const [from, to] = stretches.findLast((ends) => distance(...ends) > 2.6 * BADGE) ?? stretches[stretches.length - 1];
  const length = distance(from, to) || 1;
  const isLast = to === branch.at(-1);
  const middle = between(from, to, isLast ? 0.5 : Math.max(0.5, 1 - 12 / length));
  const along = directionOf(from, to);
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([forward, across]) => away(away(middle, along, 1.6 * forward), along + Math.PI / 2, 6 * across));
  return shape(polygon(...corners), { fill: certain ? "ink" : "paper", stroke: "ink", width: 0.9 });
}
