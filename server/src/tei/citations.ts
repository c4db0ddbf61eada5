import { citedSigla } from "./cited";
import type { Referent, Sigla } from "./sigla";
import type { Reading, Unit } from "./unit";

export const UNCITED = 0;
export const CITED_IN_GROUP = 1;
export const CITED_BY_NAME = 2;

/** One siglum of one reading, both by position. */
export interface Citation {
  reading: number;
  token: number;
}

/** Which witnesses a unit gives to which reading, with groups resolved. */
export interface Citations {
  byReading: number[][];
  /** For each witness, how the unit cites it. */
  cited: Uint8Array;
  unknown: (Citation & { siglum: string })[];
  /** Witnesses that the unit names more than once. */
  repeated: number[];
}

const BY_NAME = 1 << 14;

export function resolveCited(reading: Reading, siglum: string, sigla: Sigla): Referent | undefined {
  return reading.citer?.name === "wit" ? sigla.resolveShown(siglum) : sigla.resolve(siglum);
}

function referentsOf({ citer }: Reading, sigla: Sigla): (Referent | undefined)[] {
  if (citer?.name === "wit") return citedSigla(citer).map((siglum) => sigla.resolveShown(siglum));
  return sigla.resolveAll(citer?.attributes.wit ?? "");
}

export function readCitations({ readings }: Unit, sigla: Sigla, witnessCount: number): Citations {
  const citations: Citations = { byReading: [], cited: new Uint8Array(witnessCount), unknown: [], repeated: [] };
  const { cited, unknown, repeated } = citations;
  const referents = readings.map((reading) => referentsOf(reading, sigla));
  let isPlain = true;

  referents.forEach((own, reading) => {
    let written: string[] | undefined;
    for (let token = 0; token < own.length; token++) {
      const referent = own[token];
      if (!referent) unknown.push({ reading, token, siglum: (written ??= citedSigla(readings[reading].citer))[token] });
      else if (referent.members.length) for (const member of referent.members) cited[member] ||= CITED_IN_GROUP;
      const witness = referent?.witness;
      isPlain &&= witness !== undefined && !referent?.members.length && cited[witness] === UNCITED;
      if (witness === undefined) continue;
      if (cited[witness] === CITED_BY_NAME && !repeated.includes(witness)) repeated.push(witness);
      cited[witness] = CITED_BY_NAME;
    }
  });
  citations.byReading = isPlain
    ? referents.map((own) => own.map((referent) => referent?.witness ?? 0))
    : narrowest(readings, referents, witnessCount);
  return citations;
}

/** Gives each witness to the readings that cite it most narrowly. */
function narrowest(readings: Reading[], referents: (Referent | undefined)[][], witnessCount: number): number[][] {
  const best = new Uint16Array(witnessCount);
  const claims = referents.map((own, index) => {
    // What a rdgGrp says yields to what its readings say.
    const bonus = readings[index].kind === "rdgGrp" ? 0 : 1;
    const claimed: { witness: number; rank: number }[] = [];
    for (const referent of own) {
      if (!referent) continue;
      for (const witness of referent.members) claimed.push({ witness, rank: 2 * referent.depth + bonus });
      if (referent.witness !== undefined) claimed.push({ witness: referent.witness, rank: BY_NAME + bonus });
    }
    for (const { witness, rank } of claimed) best[witness] = Math.max(best[witness], rank);
    return claimed;
  });
  return claims.map((claimed) => [
    ...new Set(claimed.filter(({ witness, rank }) => rank === best[witness]).map(({ witness }) => witness)),
  ]);
}
