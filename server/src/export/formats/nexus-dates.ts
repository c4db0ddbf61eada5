import { type Bounded, chronologyOf } from "../../matrix/chronology";
import type { Job } from "../format";
import { rowLabels } from "../labels";

/** The distribution of an age in years. `openEnded` spells it for something that has no earliest date. */
function ageOf({ earliest, latest }: Bounded, year: number, openEnded: (least: number) => string): string {
  if (earliest === undefined) return openEnded(year - latest);
  return earliest === latest ? `fixed(${year - latest})` : `uniform(${year - latest},${year - earliest})`;
}

function calibrations({ matrix, year }: Job, openEnded: (least: number) => string): string[] {
  const { rows } = chronologyOf(matrix, year);
  return rowLabels(matrix).map((label, row) => `${label} = ${ageOf(rows[row], year, openEnded)}`);
}

export function assumptionsBlock(job: Job): string[] {
  const ages = calibrations(job, (least) => `offsetlognormal(${least},0.0,1.0)`);
  const commands = ages.map((age) => `\tCALIBRATE ${age}`).join(",\n");
  return ["", "Begin ASSUMPTIONS;", "\tOPTIONS SCALE = years;", `${commands};`, "End;"];
}

export function mrBayesBlock(job: Job): string[] {
  const { matrix, options, year, notes } = job;
  if (options.clock === "local")
    notes.push({ level: "warning", message: "MrBayes has no local clock, so the file asks for a strict one." });
  const relaxed = options.clock === "uncorrelated";
  // MrBayes counts the mean from zero, not from the offset.
  const openEnded = (least: number): string => `offsetgamma(${least},${least + 1},1.0)`;
  const commands = [
    "set autoclose=yes",
    "prset brlenspr = clock:birthdeath",
    "prset speciationpr = uniform(0.0,10.0)",
    "prset extinctionpr = beta(2.0,4.0)",
    "prset sampleprob = 0.01",
    `prset clockvarpr = ${relaxed ? "igr" : "strict"}`,
    "prset clockratepr = lognormal(0.0,1.0)",
    ...(relaxed ? ["prset igrvarpr = exponential(1.0)"] : []),
    `prset treeagepr = ${ageOf(chronologyOf(matrix, year).origin, year, openEnded)}`,
    "prset nodeagepr = calibrated",
    ...calibrations(job, openEnded).map((age) => `calibrate ${age}`),
    "mcmcp ngen=100000",
    "mcmc",
  ];
  return ["", "Begin MRBAYES;", ...commands.map((command) => `\t${command};`), "End;"];
}
