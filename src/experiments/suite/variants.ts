import { describePolicy } from "../../formats/solution/wording.js";
import { InputError } from "../../model/errors.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { declaredIn, settingsFor } from "../../settings/declared.js";
import {
  ALL_OPERATORS,
  allBut,
  operatorsOf,
  type Searcher,
  suitsSearcher,
  withResolvedOperators,
} from "../../settings/operators.js";
import { type PolicyName, policyTakes } from "../../settings/parameters.js";
import { resolveSettings, type Settings, takesTraining } from "../../settings/settings.js";
import { trainedFingerprint } from "../../settings/stored-settings.js";
import { type JobSettings, takesSeed, takesSeedAndEffort } from "../jobs/job.js";
import { isSolve, type SolveJobSettings } from "../jobs/solve-settings.js";
import { isOwn, type Numbers, type OwnCode, resolveOwnSettings, takesParameter } from "../own/own-settings.js";

type Contender = PolicyName | OwnCode;

/** The values to try. A suite takes every combination. */
export interface Sweep extends Partial<Omit<Settings, "policy" | "seed" | "effort" | "threads" | "parameters">> {
  readonly policies?: readonly Contender[];
  readonly efforts?: readonly number[];
  /** Values of `operators`, or `LEAVE_ONE_OUT`. */
  readonly operatorSets?: readonly string[];
  readonly parameters?: Readonly<Record<string, readonly number[]>>;
}

/** One combination of a sweep, to be run with every seed on every instance. */
export interface Variant {
  /** What sets it apart from the others. */
  readonly label: string;
  readonly settings: JobSettings;
}

type Choice = readonly [name: string, value: number];

/** Stands for all operators, and then all but one for each of them. */
export const LEAVE_ONE_OUT = "leave-one-out";

const MOST_VARIANTS = 10_000;
/** A label heads a column. */
const LONGEST_COMMAND_SHOWN = 40;

/** Each policy is combined only with the lists that it takes. */
export function variantsOf(sweep: Sweep): Variant[] {
  const policies = policiesOf(sweep);
  const lists = listsOf(sweep);
  const count = lists.reduce(
    (product, [, values]) => product * values.length,
    policies.flatMap((policy) => operatorSetsOf(sweep, policy)).length,
  );
  if (count > MOST_VARIANTS) throw new InputError(`the lists make ${count} settings; the limit is ${MOST_VARIANTS}`);
  const varied = new Set(lists.filter(([, values]) => values.length > 1).map(([name]) => name));

  return policies.flatMap((policy) => {
    // A list or a training that no policy takes stays in, so that `resolveSettings` says what is wrong with it.
    const own = lists.filter(([name]) => takes(policy, name) || !policies.some((other) => takes(other, name)));
    const trained = isTrainable(policy) || !policies.some(isTrainable) ? sweep.trained : undefined;
    const sets = operatorSetsOf(sweep, policy);
    return combinations(own).flatMap((choices) =>
      sets.map((operators) => {
        const effort = choices.find(([name]) => name === "effort")?.[1];
        const parameters = Object.fromEntries(choices.filter(([name]) => name !== "effort"));
        const words = choices.filter(([name]) => varied.has(name)).map(describeChoice);
        if (sets.length > 1 || (policies.length > 1 && operators)) words.push(describeOperators(operators));
        if (policies.length > 1 || words.length === 0) words.unshift(labelOf(policy));
        if (trained) words.unshift("trained");
        const given = { ...declaredIn("run", sweep), effort, operators, parameters, threads: 1, trained };
        const settings =
          typeof policy === "string" ? resolveSettings({ ...given, policy }) : resolveOwnSettings(policy, given);
        return { label: words.join(" "), settings };
      }),
    );
  });
}

/** The distinct choices, each as resolved settings have it. */
export function resolveOperatorSets(searcher: Searcher, sets: readonly string[] = []): (string | undefined)[] {
  const choices = sets.flatMap((set) =>
    set === LEAVE_ONE_OUT ? [ALL_OPERATORS, ...operatorsOf(searcher).map(allBut)] : set,
  );
  const resolved = choices.map((operators) => withResolvedOperators(searcher, { operators }).operators);
  return resolved.length > 0 ? [...new Set(resolved)] : [undefined];
}

function describeOperators(operators: string = ALL_OPERATORS): string {
  return `operators=${operators}`;
}

/** A set that suits no policy stays in, so that it is refused. */
function operatorSetsOf(sweep: Sweep, policy: Contender): (string | undefined)[] {
  const suits = (contender: Contender, set: string): boolean => {
    const searcher = searcherOf(contender);
    return searcher !== undefined && (set === LEAVE_ONE_OUT || suitsSearcher(searcher, set));
  };
  const { operators, operatorSets = operators === undefined ? [] : [operators] } = sweep;
  const own = operatorSets.filter((set) => suits(policy, set) || !policiesOf(sweep).some((other) => suits(other, set)));
  const searcher = searcherOf(policy);
  if (!searcher && own.length > 0) throw new InputError("--operators does not apply to an algorithm");
  return resolveOperatorSets(searcher ?? "anticipate", own);
}

/** A module is given the settings of the default policy. */
function searcherOf(policy: Contender): Searcher | undefined {
  return typeof policy === "string" ? policy : policy.kind === "module" ? "anticipate" : undefined;
}

export function codesOf({ policies = [] }: Sweep): OwnCode[] {
  return policies.filter((policy) => typeof policy !== "string");
}

/** What all variants of `sweep` have in common, which their labels leave out. */
export function describeFixed(sweep: Sweep): string[] {
  const policies = policiesOf(sweep).map((policy) =>
    typeof policy === "string" ? policy : describePolicy({ policy: policy.name, code: policy.sources.fingerprint }),
  );
  const fixed = listsOf(sweep).filter(([, values]) => values.length === 1);
  return [
    `${policies.length > 1 ? "policies" : "policy"} ${policies.join(", ")}`,
    ...fixed.map(([name, [value]]) => describeChoice([name, value])),
    ...settingsFor("run").flatMap(([name, { called = name }]) => {
      const value = Reflect.get(sweep, name);
      return value === undefined ? [] : `${called} ${value}${name.endsWith("Seconds") ? " s" : ""}`;
    }),
    ...(sweep.operatorSets?.length === 1 && sweep.operatorSets[0] !== LEAVE_ONE_OUT && policies.length === 1
      ? [describeOperators(sweep.operatorSets[0])]
      : []),
    ...(sweep.trained === undefined ? [] : [`trained ${trainedFingerprint(sweep.trained)}`]),
  ];
}

/** Such as `instance_3 anticipate effort=3 seed=2`, leaving out parameters at their defaults. */
export function describeJob(instanceName: string, settings: JobSettings): string {
  const seed = takesSeed(settings) ? ` ${describeChoice(["seed", settings.seed])}` : "";
  return `${instanceName} ${describeSettings(settings)}${seed}`;
}

/** The same without the instance and the seed. */
export function describeSettings(settings: JobSettings): string {
  if (isSolve(settings)) return `solve ${describeBudget(settings)}`;
  const { policy, effort, parameters, trained } = settings;
  const defaults: Numbers = isOwn(settings)
    ? { ...COMPETITION_RULES }
    : resolveSettings({ policy: settings.policy, trained }).parameters;
  const changed = Object.entries(parameters).filter(([name, value]) => value !== defaults[name]);
  if (takesSeedAndEffort(policy) && effort !== resolveSettings().effort) changed.unshift(["effort", effort]);
  const name = isOwn(settings) && settings.algorithm ? commandLabel(settings.algorithm, settings.code) : policy;
  return [...(trained ? ["trained"] : []), name, ...changed.map(describeChoice), ...chosenIn(settings)].join(" ");
}

function chosenIn({ operators }: JobSettings): string[] {
  return operators === undefined ? [] : [describeOperators(operators)];
}

export function describeBudget(settings: SolveJobSettings): string {
  const { timeLimitSeconds: seconds, effort } = settings;
  return Object.entries({ seconds, effort })
    .flatMap(([name, value]) => (value === undefined ? [] : describeChoice([name, value])))
    .concat(chosenIn(settings))
    .join(" ");
}

function policiesOf({ policies = [resolveSettings().policy] }: Sweep): Contender[] {
  return [...new Set(policies)];
}

function listsOf(sweep: Sweep): [name: string, values: number[]][] {
  const { efforts, parameters = {} } = sweep;
  if (Object.hasOwn(parameters, "effort")) throw new InputError('"effort" is not a parameter; use --effort');
  const lists = Object.entries(parameters);
  if (efforts) {
    for (const effort of efforts) resolveSettings({ effort });
    if (policiesOf(sweep).some((policy) => takes(policy, "effort"))) lists.unshift(["effort", efforts]);
    else if (efforts.length > 1)
      throw new InputError("--effort has several values, but only policy anticipate uses it");
  }
  return lists.map(([name, values]) => [name, [...new Set(values)]]);
}

function labelOf(policy: Contender): string {
  if (typeof policy === "string") return policy;
  return policy.kind === "module" ? policy.name : commandLabel(policy.name, policy.sources.fingerprint);
}

function commandLabel(command: string, fingerprint: string): string {
  return command.length > LONGEST_COMMAND_SHOWN ? `algorithm ${fingerprint}` : command;
}

function isTrainable(policy: Contender): boolean {
  return typeof policy === "string" ? takesTraining(policy) : policy.kind === "module";
}

function takes(policy: Contender, name: string): boolean {
  if (typeof policy !== "string") return name === "effort" ? policy.kind === "module" : takesParameter(policy, name);
  return name === "effort" ? takesSeedAndEffort(policy) : policyTakes(policy, name);
}

function combinations(lists: readonly (readonly [string, readonly number[]])[]): Choice[][] {
  return lists.reduce<Choice[][]>(
    (partial, [name, values]) =>
      partial.flatMap((choices) => values.map((value) => [...choices, [name, value] as const])),
    [[]],
  );
}

function describeChoice([name, value]: Choice): string {
  return `${name}=${value}`;
}
