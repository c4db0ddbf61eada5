import type { FormatName } from "./formats";
import type { ExportOptions } from "./options";

/** An export with the options that suit one purpose. */
export interface Target {
  id: string;
  label: string;
  description: string;
  /** What follows the collation's name in the name of the output. It starts with a dot. */
  extension: string;
  options: Partial<ExportOptions> & { format: FormatName };
}

export const TARGETS: readonly Target[] = [
  {
    id: "iqtree",
    label: "IQ-TREE",
    description: "NEXUS without constant units, for the model MK+ASC",
    extension: ".iqtree.nex",
    options: { format: "nexus", dropConstant: true, labels: false },
  },
  {
    id: "mrbayes",
    label: "MrBayes",
    description: "NEXUS with the dates of the witnesses and a clock model, ready to run",
    extension: ".mrbayes.nex",
    options: { format: "nexus", dropConstant: true, labels: false, mrbayes: true },
  },
  {
    id: "tnt",
    label: "TNT / PAUP*",
    description: "Hennig86, for parsimony",
    extension: ".tnt",
    options: { format: "hennig86" },
  },
  {
    id: "nexus",
    label: "NEXUS",
    description: "Every unit with its readings, for PAUP*, Mesquite and SplitsTree",
    extension: ".nex",
    options: { format: "nexus" },
  },
];
