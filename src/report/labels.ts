import { PARAMETERS, type Parameter, type PolicyName } from "../policy/parameters.js";
import type { StoredSettings } from "../solution/solution.js";

const FLAGS = { effort: "effort", seed: "seed", timeLimitSeconds: "time limit", engine: "engine", threads: "threads" };
const KNOWN_PARAMETERS = new Map<string, Parameter>(Object.entries(PARAMETERS));

/** A distinct name for each run: the one given, or else its policy and whatever sets it apart. */
export function runLabels(runs: readonly StoredSettings[], given: readonly string[] = []): string[] {
  const labels = runs.map((settings, index) => given[index] ?? describe(settings, runs));
  return labels.map((label, index) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label}, run ${index + 1}`,
  );
}

function describe(settings: StoredSettings, runs: readonly StoredSettings[]): string {
  const { policy, algorithm, parameters, trained } = settings;
  const changedParameters = Object.entries(parameters)
    .filter(([name, value]) => value !== defaultOf(name, policy))
    .map(([name, value]) => `${name}=${value}`);
  const differingFlags = (Object.keys(FLAGS) as (keyof typeof FLAGS)[])
    .filter((flag) => runs.some((other) => other.policy === policy && other[flag] !== settings[flag]))
    .map((flag) => `${FLAGS[flag]} ${settings[flag]}`);
  const details = [...(trained ? [`trained ${trained}`] : []), ...changedParameters, ...differingFlags].join(", ");
  return `${algorithm ?? policy}${details && ` (${details})`}`;
}

function defaultOf(name: string, policy: string): number | undefined {
  const defaults = KNOWN_PARAMETERS.get(name)?.defaults;
  // An external algorithm has only the rules, whose defaults are the same for every policy.
  return defaults?.[policy as PolicyName] ?? defaults?.paper;
}
