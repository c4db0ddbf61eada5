import { type Command, Option } from "commander";
import { HOURS } from "../engines/programs/names";
import { recipeFor, RECIPES } from "../engines/programs/recipes";
import { messageOf } from "../errors";
import { diskFiles, toUri } from "../host/disk";
import { type ClusterRequest, prepareClusterJob, reopenRun } from "../host/runs";
import { checkOptions } from "../infer/infer";
import { MAX_BOOTSTRAP } from "../infer/methods";
import { integerBetween, numberBetween } from "./arguments";
import { optionFor, PARAMETERS, parametersOf, present } from "./infer";
import { addReadingFlags, readingOptionsOf } from "./reading-flags";
import { report } from "./report";

export function addRunCommands(program: Command): void {
  addClusterCommand(program);
  program
    .command("reopen")
    .description("read the result of an outside program from the folder of its run")
    .argument("<folder>", "the folder of an earlier run or of a cluster job")
    .option("--burnin <share>", "discard another share of each Bayesian run", numberBetween(0, 0.9))
    .option("--json", "give the result with its score, options and methods paragraph")
    .option("--paragraph", "show a methods paragraph on standard error")
    .option("-o, --output <file>", "write a file, in the format that its extension names")
    .action(async (folder: string, flags: Parameters<typeof present>[1] & { burnin?: number }) =>
      present(await reopenRun({ folder, burnin: flags.burnin }), flags),
    );
}

function addClusterCommand(program: Command): void {
  const command = program
    .command("cluster")
    .description("prepare a job for an outside program on a Slurm cluster")
    .argument("<input>", "a TEI collation")
    .argument("<folder>", "a new folder for the job")
    .addOption(new Option("--method <name>", "the program").choices(Object.keys(RECIPES)).makeOptionMandatory())
    .option("--mpi", "give each run of IQ-TREE or MrBayes four processes")
    .option(
      "--hours <number>",
      `the time limit of a run (default: ${HOURS.default})`,
      integerBetween(HOURS.minimum, HOURS.maximum),
    )
    .option("--seed <number>", "the same seed gives the same result", integerBetween(0))
    .option("--bootstrap <replicates>", "measure the support of each branch", integerBetween(0, MAX_BOOTSTRAP))
    .option("--unweighted", "let every unit count the same")
    .option("--root <siglum>", "root on this witness");
  for (const uses of PARAMETERS.values()) {
    const outside = uses.filter(({ method }) => recipeFor(method));
    if (outside.length) command.addOption(optionFor(outside).helpGroup("Parameters of methods:"));
  }
  addReadingFlags(command).action(async (input: string, runFolder: string, flags: Partial<ClusterRequest>) => {
    const { method, mpi, hours, seed, bootstrap, unweighted, root } = flags;
    const options = { method, mpi, hours, seed, bootstrap, unweighted, root, parameters: parametersOf(command) };
    try {
      checkOptions(options);
    } catch (error) {
      command.error(`error: ${messageOf(error)}`);
    }
    const request = { ...options, input: toUri(input), reading: readingOptionsOf(command), outside: { runFolder } };
    const { script, notes } = await prepareClusterJob(request, diskFiles);
    const message = `Wrote ${script}. Copy its folder to the cluster, submit it there, and read the result with recensio reopen.`;
    report([...notes, { level: "information", message }]);
  });
}
