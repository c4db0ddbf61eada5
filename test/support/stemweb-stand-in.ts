import { listen, type Reply } from "./stemweb";

const ARGUMENTS = [
  { pk: 1, key: "infile", value: "input_file", name: "Input File", external: false },
  { pk: 2, key: "itermaxin", value: "positive_integer", name: "Iterations", external: true },
  { pk: 4, key: "learnlength", value: "boolean", name: "Arc Lengths", external: true },
  { pk: 7, key: "imax", value: "positive_integer", name: "Iterations", external: true },
  { pk: 8, key: "radial", value: "boolean", name: "Radial", external: false },
  { pk: 9, key: "rate", value: "float", name: "Rate", external: true },
  { pk: 10, key: "title", value: "string", name: "Title", external: true },
];
const ALGORITHMS = [
  { pk: 1, name: "Semstem", desc: "Structural EM.", args: [1, 2, 4] },
  { pk: 2, name: "RHM", desc: "Compression.", args: [1, 7, 8] },
  { pk: 3, name: "Neighbour Joining", desc: "Distances.", args: [1, 8] },
  { pk: 4, name: "Neighbour Net", desc: "Splits.", args: [1] },
  { pk: 5, name: "Other", desc: "The remaining types.", args: [9, 10] },
];
const TYPES = { positive_integer: /^[1-9]\d*$/, boolean: /^(true|false)$/, float: /^-?\d+\.\d+$/, string: /^"/ };

/** Joins the witnesses one after another, in the order in which they were sent. */
const ladder = (names: string[]) => `${names.reduce((tree, name) => `(${tree}:0.5,${name}:0.25)`)};`;

/** A Stemweb server with the habits of the deployed ones, or one that follows the white paper to the letter. */
export async function standIn(dialect: "deployed" | "white-paper" = "deployed") {
  const isDeployed = dialect === "deployed";
  const jobs = new Map<number, { request; polls: number; names: string[] }>();
  const script = {
    /** How many polls find a job still queued or running. */
    delay: 2,
    ending: (names: string[]): object => ({ status: 0, result: ladder(names) }),
    /** A reply from here takes the place of the usual one. */
    intercept: (() => undefined) as (path: string, body: string) => Reply | undefined | Promise<Reply | undefined>,
  };
  const refuse = (error: string) => ({ status: 400, body: { error } });

  function discover() {
    if (isDeployed)
      return [
        ...ARGUMENTS.map(({ pk, ...fields }) => ({ model: "algorithms.algorithmarg", pk, fields })),
        ...ALGORITHMS.map(({ pk, ...fields }) => ({ model: "algorithms.algorithm", pk, fields })),
      ];
    return [
      ...ARGUMENTS.filter(({ key }) => key !== "radial").map(({ pk, value, name }) => ({
        model: "argument",
        pk,
        value: value === "string" ? "String" : value,
        verbose_name: name,
        description: "",
      })),
      ...ALGORITHMS.map((fields) => ({ model: "algorithm", ...fields, args: fields.args.filter((pk) => pk !== 8) })),
    ];
  }

  function submit(body: string, pk?: string) {
    const { data, ...request } = JSON.parse(body);
    const needed = ["userid", "parameters", ...(isDeployed ? ["textid", "return_host", "return_path"] : ["algorithm"])];
    const absent = needed.find((key) => !(key in request));
    if (absent) return refuse(`No ${absent} present`);
    if (isDeployed && !/:\d+$/.test(request.return_host)) return { status: 500, body: "<h1>Server Error</h1>" };
    const { args } = ALGORITHMS.find((algorithm) => algorithm.pk === Number(pk ?? request.algorithm));
    for (const { pk, key, value } of ARGUMENTS.filter(({ pk, external }) => external && args.includes(pk))) {
      const written = new RegExp(`"${isDeployed ? key : pk}":([^,}]+)`).exec(body)?.[1];
      if (!TYPES[value].test(written)) return refuse(`Parameter ${key} must be a ${value}.`);
    }
    const names = data
      .split("\n")[0]
      .replace(/\P{ASCII}/gu, "?")
      .split("\t");
    const jobid = jobs.size + 1;
    jobs.set(jobid, { request, polls: 0, names });
    return { body: isDeployed ? { jobid, status: -1 } : { jobid } };
  }

  function poll(jobid: number) {
    const job = jobs.get(jobid);
    if (!job) return isDeployed ? { body: { Information: "No such run." } } : refuse("No such job.");
    const waiting = { status: job.polls ? 1 : -1, result: "Not ready yet" };
    const { status, ...rest } = (job.polls++ < script.delay ? waiting : script.ending(job.names)) as typeof waiting;
    if (isDeployed) return { body: { jobid: String(jobid), status, format: "newick", ...job.request, ...rest } };
    return { body: { jobid, statuscode: Math.abs(status), ...(Math.abs(status) !== 1 && rest) } };
  }

  function answer(path: string, body: string): Reply {
    const [, action, id] = /^\/algorithms\/(\w+)(?:\/|\?jobid=)?(\d+)?\/?$/.exec(path) ?? [];
    const isOwnForm = path.endsWith("/") === isDeployed;
    if (isOwnForm && action === "available") return { body: discover() };
    if (isOwnForm && action === (isDeployed ? "process" : "calculate")) return submit(body, id);
    if (isOwnForm && action === "jobstatus" && path.includes("?jobid=") !== isDeployed) return poll(Number(id));
    return { status: 404, body: "<h1>Not Found</h1>" };
  }

  const server = await listen(async (path, body) => (await script.intercept(path, body)) ?? answer(path, body));
  const asked = (word: RegExp) => server.requests.filter(({ path }) => word.test(path));
  return { ...server, script, jobs, submissions: () => asked(/process|calculate/), polls: () => asked(/jobstatus/) };
}
