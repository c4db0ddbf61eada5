import { tidy, words } from "../text/words";
import { childElements, descendants, walk, type XmlElement } from "../xml/element";
import { parseDegree } from "./categories";
import { type Dating, readDating } from "./dates";
import { pointerNames } from "./pointers";
import { isOmissionGap, NOT_TEXT, plainText, readingText } from "./reading-text";

export const MARKERS = ["witStart", "witEnd", "lacunaStart", "lacunaEnd"];

/** A `lem`, `rdg` or `witDetail`, or a `rdgGrp` that names witnesses itself. */
export interface Reading {
  kind: "lem" | "rdg" | "witDetail" | "rdgGrp";
  /** Its `xml:id`, else its `n`. */
  id: string | undefined;
  /** Its own types and those of the groups around it. */
  types: string[];
  text: string;
  /** The element that names its witnesses: itself or a `wit`. */
  citer: XmlElement | undefined;
  targets: string[];
  certainties: Certainty[];
  /** For a `rdgGrp`, the positions of its readings. */
  members: number[];
  markers: XmlElement[];
  /** The reading whose text it repeats by `@copyOf` or `@sameAs`. */
  copyOf: string | undefined;
  holdsUnits: boolean;
  /** Whether it consists of nothing but lost or illegible text. */
  isGap: boolean;
  element: XmlElement;
}

export interface Certainty {
  targets: string[];
  degree: number;
  element: XmlElement;
}

export interface Relation {
  kind: "intrinsic" | "transcriptional";
  active: string[];
  passive: string[];
  categories: string[];
  dating: Dating | undefined;
  element: XmlElement;
}

/** An `app` as it is written, before witnesses and options are applied to it. */
export interface Unit {
  /** Empty where the unit has neither id nor number. */
  label: string;
  readings: Reading[];
  /** The position of the reading that the edition prints. */
  lemma: number | undefined;
  relations: Relation[];
  /** Local stemmata, as open-cbgm writes them. */
  graphs: XmlElement[];
  /** The unit and the reading that this one is nested in. */
  outer: { unit: Unit; reading: number } | undefined;
  element: XmlElement;
}

/** Reads an `app` and those nested in it, in document order. */
export function readUnits(element: XmlElement, outer?: Unit["outer"]): Unit[] {
  const unit: Unit = {
    label: labelOf(element),
    readings: [],
    lemma: undefined,
    relations: [],
    graphs: [],
    outer,
    element,
  };
  const nested: { app: XmlElement; reading: number | undefined }[] = [];

  function readChildren(parent: XmlElement, types: string[]): void {
    let previous: Reading | undefined;
    for (const child of childElements(parent)) {
      const index = unit.readings.length;
      if (child.name === "lem" || child.name === "rdg" || child.name === "witDetail") {
        previous = readReading(child, types, (app) => nested.push({ app, reading: index }));
        unit.readings.push(previous);
      } else if (child.name === "rdgGrp") previous = readGroup(child, types);
      else if (child.name !== "wit") readAnnotation(child);
      else if (previous) {
        previous.citer ??= child;
        if (!unit.readings.includes(previous)) unit.readings.push(previous);
      }
    }
  }

  function readGroup(group: XmlElement, outerTypes: string[]): Reading {
    const reading = blankReading(group, outerTypes);
    const first = unit.readings.length;
    readChildren(group, reading.types);
    for (let index = first; index < unit.readings.length; index++)
      if (hasOwnText(unit.readings[index])) reading.members.push(index);
    if (reading.citer) unit.readings.push(reading);
    return reading;
  }

  function readAnnotation(annotation: XmlElement): void {
    if (annotation.name === "app") nested.push({ app: annotation, reading: undefined });
    else if (annotation.name === "graph") unit.graphs.push(annotation);
    else if (annotation.name === "listRelation") unit.relations.push(...readRelations(annotation));
    else childElements(annotation).forEach(readAnnotation);
  }

  readChildren(element, []);
  const lemmata = unit.readings.filter(({ kind }) => kind === "lem");
  const lemma = lemmata.find((reading) => element.children.includes(reading.element)) ?? lemmata.at(0);
  unit.lemma = lemma && unit.readings.indexOf(lemma);
  const inner = nested.flatMap(({ app, reading }) => readUnits(app, reading === undefined ? outer : { unit, reading }));
  return [unit, ...inner];
}

/** False for what only points to other readings. */
export function hasOwnText({ kind, certainties }: Reading): boolean {
  return (kind === "lem" || kind === "rdg") && !certainties.some(({ targets }) => targets.length);
}

/** The positions of the readings that answer to a name: by `xml:id`, else by `n`, else by text. */
export function readingsNamed({ readings }: Unit, name: string): number[] {
  const matching = (test: (reading: Reading) => boolean): number[] | undefined => {
    const found = readings.flatMap((reading, index) => (test(reading) ? [index] : []));
    // A lemma may carry the number of the reading that repeats it.
    const withoutLemma = found.filter((index) => readings[index].kind !== "lem");
    return withoutLemma.length ? withoutLemma : found.length ? found : undefined;
  };
  return (
    matching(({ id }) => id === name) ??
    matching(({ element }) => element.attributes.n?.normalize("NFC") === name) ??
    matching((reading) => reading.id === undefined && hasOwnText(reading) && reading.text === name) ??
    []
  );
}

function labelOf({ attributes }: XmlElement): string {
  const { n, from, to, loc } = attributes;
  const extent = from && to ? [...new Set([from, to].map((end) => end.replace("#", "")))] : [];
  return tidy(attributes["xml:id"] ?? (n === undefined ? (loc ?? "") : [n, ...extent].join("_")));
}

function blankReading(element: XmlElement, outerTypes: string[]): Reading {
  const { attributes } = element;
  const name = attributes["xml:id"] ?? attributes.n;
  return {
    kind: element.name as Reading["kind"],
    id: name && tidy(name),
    types: [...pointerNames(attributes.type), ...outerTypes],
    text: "",
    citer: /\S/.test(attributes.wit ?? "") ? element : undefined,
    targets: element.name === "witDetail" ? pointerNames(attributes.target) : [],
    certainties: [],
    members: [],
    markers: [],
    copyOf: pointerNames(attributes.copyOf ?? attributes.sameAs).at(0),
    holdsUnits: false,
    isGap: false,
    element,
  };
}

function readReading(element: XmlElement, outerTypes: string[], onNested: (app: XmlElement) => void): Reading {
  const reading = blankReading(element, outerTypes);
  let hasGap = false;
  walk(element, (inner, parent) => {
    if (inner.name === "app") {
      onNested(inner);
      reading.holdsUnits = true;
      return false;
    }
    if (inner.name === "wit" && parent === element) reading.citer ??= inner;
    else if (inner.name === "gap") hasGap ||= !isOmissionGap(inner);
    else if (inner.name === "certainty" && parent === element) reading.certainties.push(readCertainty(inner));
    else if (MARKERS.includes(inner.name)) {
      reading.markers.push(inner);
      reading.copyOf ??= pointerNames(inner.attributes.copyOf).at(0);
    } else if (NOT_TEXT.has(inner.name) && inner.name !== "wit" && !descendants(inner, "app").length) return false;
    return true;
  });
  reading.text = readingText(element);
  reading.isGap = hasGap && !reading.holdsUnits && !plainText(element);
  if (!reading.text) reading.types.push(...words(element.attributes.cause));
  return reading;
}

function readCertainty(element: XmlElement): Certainty {
  const { target, degree } = element.attributes;
  return { targets: pointerNames(target), degree: degree === undefined ? 1 : parseDegree(degree), element };
}

function readRelations(list: XmlElement): Relation[] {
  const kind = list.attributes.type;
  if (kind !== "intrinsic" && kind !== "transcriptional")
    return childElements(list, "listRelation").flatMap(readRelations);
  return descendants(list, "relation").map((element) => {
    const [active, passive, categories] = ["active", "passive", "ana"].map((name) =>
      pointerNames(element.attributes[name]),
    );
    return { kind, active, passive, categories, dating: readDating(element), element };
  });
}
