import type { StoredInstance } from "../../formats/solution/solution.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { PARAMETERS, type Parameter, type PolicyName } from "../../settings/parameters.js";
import type { StoredSettings } from "../../settings/stored-settings.js";
import { counted } from "../../text/cells.js";

const FLAGS = {
  code: "code",
  effort: "effort",
  seed: "seed",
  timeLimitSeconds: "time limit",
  engine: "engine",
  threads: "threads",
  operators: "operators",
};
/** Plans that a planner reads. What all runs share says nothing to them. */
const PLAN_NAMES = new Map([
  ["solve", "dockroute's plan"],
  ["given", "Given plan"],
]);
const KNOWN_PARAMETERS = new Map<string, Parameter>(Object.entries(PARAMETERS));

/** A distinct name for each run: the one given, or else its policy and whatever sets it apart. */
export function runLabels(
  runs: readonly StoredSettings[],
  given: readonly string[] = [],
  instances: readonly StoredInstance[] = [],
): string[] {
  const fleets = instances.map((instance) => describeFleet(instance, instances));
  const labels = runs.map((settings, index) => given[index] ?? describe(settings, runs, fleets[index] ?? []));
  return labels.map((label, index) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label}, run ${index + 1}`,
  );
}

/** Its size, or its instance's name, as far as those tell it from the other fleets. */
function describeFleet({ name, vehicles, fingerprint }: StoredInstance, all: readonly StoredInstance[]): string[] {
  const asLarge = all.filter((other) => other.vehicles.length === vehicles.length);
  const isNameTelling = asLarge.some((other) => other.fingerprint !== fingerprint && other.name !== name);
  return [
    ...(asLarge.length < all.length ? [counted(vehicles.length, "vehicle")] : []),
    ...(isNameTelling ? [name] : []),
  ];
}

function describe(settings: StoredSettings, runs: readonly StoredSettings[], fleet: readonly string[]): string {
  const { policy, algorithm, parameters, trained } = settings;
  const planName = PLAN_NAMES.get(policy);
  const changedParameters = Object.entries(parameters)
    .filter(([name, value]) => value !== defaultOf(name, settings))
    .filter(
      ([name, value]) =>
        !planName || runs.some((other) => (other.parameters[name] ?? defaultOf(name, other)) !== value),
    )
    .map(([name, value]) => `${name}=${value}`);
  const differingFlags = (Object.keys(FLAGS) as (keyof typeof FLAGS)[])
    .filter((flag) => runs.some((other) => other.policy === policy && other[flag] !== settings[flag]))
    .map((flag) => `${FLAGS[flag]} ${settings[flag] ?? (flag === "operators" ? "all" : "none")}`);
  const details = [...fleet, ...(trained ? [`trained ${trained}`] : []), ...changedParameters, ...differingFlags].join(
    ", ",
  );
  return `${planName ?? algorithm ?? policy}${details && ` (${details})`}`;
}

function defaultOf(name: string, { policy, code }: StoredSettings): number | undefined {
  // Besides the rules, a module's settings hold only its own parameters and those that were set.
  if (code !== undefined && !Object.hasOwn(COMPETITION_RULES, name)) return undefined;
  const defaults = KNOWN_PARAMETERS.get(name)?.defaults;
  // An external algorithm has only the rules, whose defaults are the same for every policy.
  return defaults?.[policy as PolicyName] ?? defaults?.paper;
}
