import { cached } from "../collections";

export type Point = readonly [x: number, y: number];

/** The named inks follow the editor's theme on screen, and are black, grey and white in print. */
export type Ink = "ink" | "faint" | "wash" | "paper" | "accent" | `#${string}`;

export interface Shape {
  kind: "shape";
  /** SVG path data. */
  path: string;
  fill?: Ink;
  stroke?: Ink;
  width?: number;
  dash?: readonly [number, number];
  /** Where it is, if it is no larger than a badge. The panel leaves out those that are far from the screen. */
  at?: Point;
}

export interface Text {
  kind: "text";
  text: string;
  /** The anchor, halfway up the letters. */
  at: Point;
  size: number;
  anchor: "start" | "middle" | "end";
  /** Clockwise, in degrees. */
  angle?: number;
  fill?: Ink;
  /** Whether it blots out the lines that pass behind it. */
  halo?: boolean;
}

/** A square of cells, too many for a shape each. */
export interface Raster {
  kind: "raster";
  at: Point;
  size: number;
  /** A PNG file, as a data URL. */
  url: string;
}

export type Mark = Shape | Text | Raster;

/** A node of a tree, or a witness or a split of a network, as something to point at. */
export interface Spot {
  /** The node's position in preorder. In a network the witnesses come first, then the splits. */
  node: number;
  /** The node that is drawn above it, or -1. */
  parent: number;
  name: string;
  at: Point;
  /** Path data for its label, and for the branch that leads to it. */
  outline?: string;
  branch?: string;
}

/** The rows and columns of a heat map. */
export interface Grid {
  at: Point;
  step: number;
  names: string[];
}

/** One line of a legend. Its sample is drawn around the origin. */
export interface KeyItem {
  sample: Mark[];
  text: string;
}

export const LABEL_SIZE = 13;
export const SMALL_SIZE = 10;
/** How far the baseline lies below the middle of the letters, in ems. */
export const BASELINE = 0.34;

/** Marks, and the room that they take. */
export class Drawing {
  readonly marks: Mark[] = [];
  spots: Spot[] = [];
  readonly key: KeyItem[] = [];
  grid: Grid | undefined;
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  add(...marks: Mark[]): void {
    for (const mark of marks) {
      this.marks.push(mark);
      if (mark.kind === "text") for (const corner of cornersOf(mark)) this.cover(corner);
    }
  }

  cover([x, y]: Point, radius = 0): void {
    this.left = Math.min(this.left, x - radius);
    this.right = Math.max(this.right, x + radius);
    this.top = Math.min(this.top, y - radius);
    this.bottom = Math.max(this.bottom, y + radius);
  }

  explain(text: string, ...sample: Mark[]): void {
    if (!this.explains(text)) this.key.push({ text, sample });
  }

  explains(text: string): boolean {
    return this.key.some((item) => item.text === text);
  }
}

export interface Scene {
  width: number;
  height: number;
  /** One for each hypothesis, and then any legend. */
  parts: { offset: Point; drawing: Drawing }[];
  key: KeyItem[];
}

export function text(content: string, at: Point, style: Partial<Text> = {}): Text {
  return { kind: "text", text: content, at, size: LABEL_SIZE, anchor: "start", ...style };
}

export function shape(path: string, style: Omit<Shape, "kind" | "path">): Shape {
  return { kind: "shape", path, ...style };
}

export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

export function line(...points: Point[]): string {
  return points.map(([x, y], index) => `${index ? "L" : "M"}${round(x)} ${round(y)}`).join("");
}

export function polygon(...points: Point[]): string {
  return `${line(...points)}Z`;
}

export function rectangle([x, y]: Point, width: number, height: number): string {
  return `${line([x, y])}h${round(width)}v${round(height)}h${round(-width)}Z`;
}

export function circle([x, y]: Point, radius: number): string {
  const half = (way: number): string => `a${radius} ${radius} 0 0 0 ${way * 2 * radius} 0`;
  return `${line([x - radius, y])}${half(1)}${half(-1)}Z`;
}

/** The point at a distance from another, in a direction that is given in radians. */
export function away([x, y]: Point, direction: number, distance: number): Point {
  return [x + distance * Math.cos(direction), y + distance * Math.sin(direction)];
}

export function directionOf(from: Point, to: Point): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

export function between(from: Point, to: Point, share = 0.5): Point {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

const WIDTHS: [RegExp, number][] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[ilj.,:;'|!\s]/, 0.33],
  [/[ftrI()[\]ι-]/, 0.43],
  [/[mwMW%@…\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u{10000}-\u{10ffff}]/u, 1],
  [/[\p{Lu}ωφψ&<>+=#]/u, 0.8],
];

const knownWidths = new Map<string, number>();

/** A generous guess, so that one layout serves the editor's font, ours, and whichever a reader of the SVG has. */
export function widthOf(content: string, size = LABEL_SIZE): number {
  let ems = 0;
  for (const character of content)
    ems += cached(knownWidths, character, () => WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.64);
  return ems * size;
}

/** The share of a text that lies before its anchor. */
export const BEFORE_ANCHOR = { start: 0, middle: 0.5, end: 1 };

/** The two ends of the line that runs through the middle of a text. */
export function spineOf({ text, at, size, anchor, angle = 0 }: Text, margin = 0): [Point, Point] {
  const [width, direction] = [widthOf(text, size), (angle * Math.PI) / 180];
  const start = away(at, direction, -width * BEFORE_ANCHOR[anchor] - margin);
  return [start, away(start, direction, width + 2 * margin)];
}

export function cornersOf(label: Text, margin = 0): Point[] {
  const [start, end] = spineOf(label, margin);
  const [across, half] = [(((label.angle ?? 0) + 90) * Math.PI) / 180, label.size / 2 + margin];
  return [away(start, across, -half), away(end, across, -half), away(end, across, half), away(start, across, half)];
}
