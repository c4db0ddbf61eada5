export type Severity = "error" | "warning" | "information" | "hint";
export type Levels = Partial<Record<string, Severity | "off">>;

/**
 * What a result can depend on. `matrix` is who reads what; `certainties` are the degrees of ambiguous readings;
 * `weights` are those of units; `model` is the intrinsic and transcriptional relations.
 */
export type Aspect = "matrix" | "certainties" | "weights" | "dates" | "model";
