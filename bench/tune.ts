// Tunes parameters of `anticipate` by simultaneous perturbation (Spall's SPSA). Each step plays the same fresh days with
// every parameter nudged at random and then the opposite way, and moves towards the better side.
// Usage: npx tsx bench/tune.ts BENCHMARK_DIR --groups 7,8 --tune loadThreshold,portPrice [--steps 200] [--effort 0.02]
import { Command } from "commander";
import { parseNumber } from "../dist/cli/policy-flags.js";
import { parseNames, parseNumbers } from "../dist/cli/suite-flags.js";
import { mean } from "../dist/experiments/suite/summary/statistics.js";
import type { Instance } from "../dist/model/instance.js";
import { Random } from "../dist/model/random.js";
import { runDay } from "../dist/planners/run-day.js";
import { PARAMETERS, type Parameter, type ParameterName } from "../dist/settings/parameters.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { dayDrawer } from "./tuning-days.js";

/** On the logarithms of the parameters. */
const NUDGE = 0.35;
const STRIDE = 0.035;
/** Pulls a parameter that does not matter back to its default. */
const PULL = 0.002;
/** Small days are noisier, so a step plays more of them. */
const ORDERS_PER_STEP = 1000;

const command = new Command()
  .argument("<benchmark-dir>")
  .requiredOption("--groups <list>", "groups whose days are played in turn", parseNumbers)
  .requiredOption("--tune <list>", "parameters", parseNames)
  .option("--steps <n>", "pairs of runs", parseNumber, 200)
  .option("--effort <n>", "of each run", parseNumber, 0.02)
  .parse();
const { groups, tune, steps, effort } = command.opts<{
  groups: number[];
  tune: ParameterName[];
  steps: number;
  effort: number;
}>();
const defaults = resolveSettings().parameters;
const tunable = (Object.keys(defaults) as ParameterName[]).filter((name) => !(PARAMETERS[name] as Parameter).whole);
for (const name of tune)
  if (!tunable.includes(name)) command.error(`cannot tune ${name}; expected ${tunable.join(", ")}`);
const drawDay = await dayDrawer(command.args[0]);

function valuesAt(logarithms: readonly number[]): Record<string, number> {
  const value = (name: ParameterName, index: number): number =>
    Math.min(PARAMETERS[name].most, Number(((defaults[name] ?? 0) * Math.exp(logarithms[index])).toPrecision(3)));
  return Object.fromEntries(tune.map((name, index) => [name, value(name, index)]));
}

/** The root keeps one very late order from deciding a step. */
async function loss(days: readonly Instance[], logarithms: readonly number[]): Promise<number> {
  const settings = resolveSettings({ effort, threads: 1, parameters: valuesAt(logarithms) });
  const roots: number[] = [];
  for (const day of days) roots.push(Math.sqrt((await runDay(day, settings)).day.score));
  return mean(roots);
}

const random = new Random(1);
const differences = new Map(groups.map((group): [number, number[]] => [group, []]));
const path = [tune.map(() => 0)];
for (let step = 0, seed = 0; step < steps; step++) {
  const group = groups[step % groups.length];
  const days = [drawDay(group, seed++)];
  while (days.length * days[0].orders.length < ORDERS_PER_STEP) days.push(drawDay(group, seed++));
  const here = path[step];
  const signs = tune.map(() => 2 * random.below(2) - 1);
  const nudged = (way: number): number[] => here.map((value, index) => value + way * NUDGE * signs[index]);
  const difference = (await loss(days, nudged(1))) - (await loss(days, nudged(-1)));

  // Measured against the group's usual difference, so that every group has the same say.
  const sizes = differences.get(group) ?? [];
  sizes.push(Math.abs(difference));
  const slope = Math.max(-2, Math.min(2, difference / (mean(sizes) || 1)));
  path.push(here.map((value, index) => (1 - PULL) * value - STRIDE * slope * signs[index]));
  const lately = path.slice(Math.floor((2 * step) / 3));
  if (step % 10 === 9)
    console.log(step + 1, JSON.stringify(valuesAt(tune.map((_, index) => mean(lately.map((point) => point[index]))))));
}
