import { XMLParser } from "fast-xml-parser";
import { InputError, messageOf } from "../errors";
import type { Piece, Span, XmlElement, XmlFault, XmlNode } from "./element";
import { DECLARED_REFERENCE } from "./entities";
import { nameSpan, readAttributes } from "./tags";
import { checkWellFormed } from "./well-formed";

const MAX_NESTING = 500;

// Attributes are read by the scanner that also gives their ranges, so the two always agree.
const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  ignoreAttributes: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  cdataPropName: "#cdata",
  jPath: false,
  maxNestedTags: MAX_NESTING,
});
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

interface ParsedNode {
  [name: string]: ParsedNode[] | string;
  [metadata: symbol]: { startIndex: number; endIndex: number };
}

/** What a piece needs from the document around it. Either callback may throw an InputError. */
export interface Surroundings {
  faults: XmlFault[];
  /** The nodes that take an element's place, if it only stands for them. */
  substitute(element: XmlElement): XmlNode[] | undefined;
  externalEntity(href: string, base: string): XmlNode[];
}

/** A whole document, one element, or any run of text and elements. */
export type Shape = "document" | "element" | "content";

/** Parses one piece. What is wrong with it goes into `faults`, and as much of it as can be read is returned. */
export function parsePiece(piece: Piece, shape: Shape, around: Surroundings): { nodes: XmlNode[]; sound: boolean } {
  const broken = checkWellFormed(piece.text, piece.entities, shape !== "document");
  if (broken) around.faults.push({ kind: "malformed", span: { piece, ...broken.flaw }, message: broken.flaw.message });
  const text = broken?.mended ?? piece.text;
  // The parser drops text that is outside any element.
  const wrapped = shape === "content";
  let parsed: ParsedNode[];
  try {
    parsed = parser.parse(wrapped ? `<_>${text}</_>` : text) as ParsedNode[];
  } catch (error) {
    const message = /nested/.test(messageOf(error))
      ? `Elements are nested more than ${MAX_NESTING} deep.`
      : `This XML cannot be read: ${messageOf(error)}`;
    if (!broken) around.faults.push({ kind: "malformed", span: { piece, start: 0, end: 1 }, message });
    return { nodes: [], sound: false };
  }
  const builder = new TreeBuilder(piece, wrapped ? "<_>".length : 0, around);
  const top = wrapped ? (parsed[0]._ as ParsedNode[]) : parsed;
  return { nodes: builder.nodes(top, { piece, start: 0, end: 1 }), sound: !broken };
}

class TreeBuilder {
  constructor(
    private readonly piece: Piece,
    private readonly shift: number,
    private readonly around: Surroundings,
  ) {}

  nodes(parsed: ParsedNode[], parent: Span): XmlNode[] {
    const nodes: XmlNode[] = [];
    for (const node of parsed) {
      const name = "#text" in node ? "#text" : Object.keys(node)[0];
      const content = node[name];
      if (typeof content === "string") this.addText(content, parent, nodes);
      else if (name === "#cdata") nodes.push(content[0]["#text"] as string);
      else this.addElement(name, content, node[METADATA], nodes);
    }
    // A copy has no room to spare, which saves a quarter of the memory of a large file.
    return nodes.slice();
  }

  private addElement(name: string, content: ParsedNode[], offsets: ParsedNode[symbol], nodes: XmlNode[]): void {
    const { piece } = this;
    const [start, end] = [offsets.startIndex - this.shift, offsets.endIndex - this.shift];
    const span = { piece, start, end: Math.min(end || Infinity, piece.text.length) };
    const element: XmlElement = {
      piece,
      start,
      end: span.end,
      name: name.slice(name.indexOf(":") + 1),
      attributes: this.attempt("malformed", span, () => readAttributes(piece.text, start, piece.entities)) ?? {},
      children: this.nodes(content, span),
    };
    const substitutes = this.attempt("include", element, () => this.around.substitute(element));
    if (substitutes) for (const node of substitutes) nodes.push(node);
    else nodes.push(element);
  }

  private addText(text: string, parent: Span, nodes: XmlNode[]): void {
    const { entities } = this.piece;
    if (!text.includes("&")) return void nodes.push(text);
    text.split(DECLARED_REFERENCE).forEach((part, index) => {
      if (index % 2 === 0) return nodes.push(entities.decode(part));
      const entity = entities.get(part);
      if (!entity) return;
      const start = Math.max(0, this.piece.text.indexOf(`&${part};`, parent.start));
      const reference = { piece: this.piece, start, end: start + part.length + 2 };
      const expansion = this.attempt("value" in entity ? "malformed" : "include", reference, () => {
        if (!("value" in entity))
          return entities.expand(part, 0, () => this.around.externalEntity(entity.href, entity.base));
        const { value } = entity;
        return entities.expand(part, value.text.length, () => {
          if (!value.text.includes("<") && !DECLARED_REFERENCE.test(value.text)) return [entities.decode(value.text)];
          return parsePiece(value, "content", this.around).nodes;
        });
      });
      for (const node of expansion ?? []) nodes.push(node);
    });
  }

  private attempt<T>(kind: XmlFault["kind"], span: Span | XmlElement, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { faults } = this.around;
      if (!faults.some(({ message }) => message === error.message))
        faults.push({ kind, span: "name" in span ? nameSpan(span) : span, message: error.message });
      return undefined;
    }
  }
}
