import { countWhile, groupBy } from "../collections";
import type { Place, Source } from "../text/source";
import { declareEntities, findDoctype } from "./dtd";
import { childElements, type Piece, walk, type XmlElement, type XmlFault, type XmlNode } from "./element";
import { DECLARED_REFERENCE, Entities } from "./entities";
import { blank } from "./markup";
import { parsePiece, type Surroundings } from "./parse";
import { splitUnits } from "./split";

const SLOT = "<app/>";

/** How a file reaches the files that it draws in. Each throws an InputError where it cannot. */
export interface Links {
  open(href: string, base: string): Source;
  include(element: XmlElement, base: string): XmlNode[];
  entity(href: string, base: string, entities: Entities): XmlNode[];
}

/** An outermost `app`, parsed by itself so that it can be parsed again, or be broken, by itself. */
class UnitPiece implements Piece {
  readonly faults: XmlFault[] = [];
  element!: XmlElement;
  malformed = false;
  drawsInFiles = false;
  /** The list of children in which the element stands. */
  siblings: XmlNode[] = [];

  constructor(
    readonly source: Source,
    readonly text: string,
    public start: number,
    readonly entities: Entities,
  ) {}

  get end(): number {
    return this.start + this.text.length;
  }

  locate(start: number, end: number): Place {
    return { source: this.source, start: this.start + start, end: this.start + end };
  }
}

/** One file as a tree: its units, and a frame of all the rest in which each unit has left a slot. */
export class XmlFile {
  readonly root: XmlElement;
  private readonly entities: Entities;
  private readonly units: UnitPiece[];
  private readonly frameFaults: XmlFault[] = [];
  private readonly settled: boolean;

  /** With `outerEntities` the file is an external entity of another. Unchanged units are taken over from `previous`. */
  constructor(
    readonly source: Source,
    private readonly links: Links,
    outerEntities?: Entities,
    previous?: XmlFile,
  ) {
    this.entities = outerEntities ?? new Entities();
    const doctype = outerEntities ? undefined : findDoctype(source.text);
    if (doctype) declareEntities(source, doctype, this.entities, (href, base) => links.open(href, base));
    const { units, settled } = splitUnits(source.text, doctype?.end);
    this.settled = settled;

    const spare = groupBy(previous?.units.splice(0).filter(isSelfContained).reverse() ?? [], ({ text }) => text);
    this.units = units.map(({ start, end }) => {
      const text = source.text.slice(start, end);
      // A slice keeps the whole text that it was cut from alive, which adds up over many edits.
      const unit = spare.get(text)?.pop() ?? this.parseUnit(previous ? structuredClone(text) : text, start);
      unit.start = start;
      return unit;
    });

    const textDeclaration = outerEntities && /^<\?xml\s[^>]*>/.exec(source.text);
    const prolog = doctype ?? { start: 0, end: textDeclaration?.[0].length ?? 0 };
    this.root = this.parseFrame((frame) => blank(frame, [prolog]), outerEntities ? "content" : "document");
  }

  get faults(): XmlFault[] {
    const faults = [...this.frameFaults];
    for (const unit of this.units) if (unit.faults.length) faults.push(...unit.faults);
    return faults;
  }

  /**
   * Follows an edit that the source has just had, if it lies within one unit and leaves that unit one unit.
   * Otherwise returns false, and the file has to be read again.
   */
  followEdit(start: number, end: number, length: number): boolean {
    const index = countWhile(this.units, (unit) => unit.start < start) - 1;
    if (!this.settled || index < 0) return false;
    const old = this.units[index];
    const slot = old.siblings.indexOf(old.element);
    if (end >= old.end || old.drawsInFiles || slot < 0) return false;
    const growth = length - (end - start);
    const text = structuredClone(this.source.slice(old.start, old.end + growth));
    const { units, settled } = splitUnits(text);
    if (!settled || units.length !== 1 || units[0].end - units[0].start !== text.length) return false;

    this.entities.resetLimit();
    const unit = this.parseUnit(text, old.start);
    if (unit.drawsInFiles) return false;
    unit.siblings = old.siblings;
    unit.siblings[slot] = unit.element;
    this.units[index] = unit;
    for (let later = index + 1; later < this.units.length; later++) this.units[later].start += growth;
    return true;
  }

  private surroundings(faults: XmlFault[], onLink?: () => void): Surroundings {
    return {
      faults,
      substitute: (element) => {
        if (element.name !== "include" || element.attributes.href === undefined) return undefined;
        onLink?.();
        return this.links.include(element, this.source.uri);
      },
      externalEntity: (href, base) => {
        onLink?.();
        return this.links.entity(href, base, this.entities);
      },
    };
  }

  private parseUnit(text: string, start: number): UnitPiece {
    const piece = new UnitPiece(this.source, text, start, this.entities);
    const around = this.surroundings(piece.faults, () => (piece.drawsInFiles = true));
    const { nodes, sound } = parsePiece(piece, "element", around);
    const standIn = { piece, start: 0, end: text.length, name: "app", attributes: {}, children: nodes };
    piece.element = childElements(standIn).find((element) => element.start === 0) ?? standIn;
    piece.malformed = !sound;
    return piece;
  }

  private parseFrame(withoutProlog: (frame: string) => string, shape: "content" | "document"): XmlElement {
    const { source, units, entities } = this;
    const slots: number[] = [];
    const parts: string[] = [];
    let [copied, length] = [0, 0];
    for (const unit of units) {
      parts.push(source.text.slice(copied, unit.start), SLOT);
      slots.push((length += unit.start - copied));
      length += SLOT.length;
      copied = unit.end;
    }
    parts.push(source.text.slice(copied), "");

    const slotsBefore = (offset: number): number => countWhile(slots, (slot) => slot < offset);
    const inFile = (offset: number): number => {
      const last = slotsBefore(offset) - 1;
      return last < 0 ? offset : units[last].end + Math.max(0, offset - slots[last] - SLOT.length);
    };
    const piece: Piece = {
      text: withoutProlog(parts.join("")),
      entities,
      locate: (start, end) => ({ source, start: inFile(start), end: inFile(end) }),
    };
    const { nodes } = parsePiece(piece, shape, this.surroundings(this.frameFaults));
    const root = { piece, start: 0, end: piece.text.length, name: "#document", attributes: {}, children: nodes };

    const fillSlots = (parent: XmlElement): void =>
      parent.children.forEach((child, position) => {
        if (typeof child === "string" || child.piece !== piece || child.name !== "app") return;
        const index = slotsBefore(child.start);
        if (slots[index] !== child.start) return;
        parent.children[position] = units[index].element;
        // The top of a file is copied into the file that draws it in, so a unit there cannot be replaced in place.
        units[index].siblings = parent === root ? [] : parent.children;
      });
    fillSlots(root);
    walk(root, (element) => element.piece === piece && fillSlots(element));
    return root;
  }
}

function isSelfContained(unit: UnitPiece): boolean {
  return !unit.drawsInFiles && !DECLARED_REFERENCE.test(unit.text);
}
