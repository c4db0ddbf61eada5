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

export function readCitations({ readings }: Unit, sigla: Sigla, witnessCount: number): Citations {
  const citations: Citations = { byReading: [], cited: new Uint8Array(witnessCount), unknown: [], repeated: [] };
  const narrowest = new Uint16Array(witnessCount);
  let contested = false;

  const claims = readings.map((reading, index) => {
    const witnesses: number[] = [];
    const ranks: number[] = [];
    // What a rdgGrp says yields to what its readings say.
    const bonus = reading.kind === "rdgGrp" ? 0 : 1;
    const claim = (witness: number, rank: number): void => {
      contested ||= narrowest[witness] > 0;
      narrowest[witness] = Math.max(narrowest[witness], rank);
      witnesses.push(witness);
      ranks.push(rank);
    };
    citedSigla(reading.citer).forEach((siglum, token) => {
      const referent = resolveCited(reading, siglum, sigla);
      if (!referent) return void citations.unknown.push({ reading: index, token, siglum });
      const { witness, members, depth } = referent;
      for (const member of members) {
        claim(member, 2 * depth + bonus);
        citations.cited[member] ||= CITED_IN_GROUP;
      }
      if (witness === undefined) return;
      if (citations.cited[witness] === CITED_BY_NAME && !citations.repeated.includes(witness))
        citations.repeated.push(witness);
      claim(witness, BY_NAME + bonus);
      citations.cited[witness] = CITED_BY_NAME;
    });
    return { witnesses, ranks };
  });

  citations.byReading = claims.map(({ witnesses, ranks }) =>
    contested
      ? [...new Set(witnesses.filter((witness, index) => ranks[index] === narrowest[witness]))]
      : witnesses.slice(),
  );
  return citations;
}
