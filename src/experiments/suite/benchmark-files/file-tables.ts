// A table for each budget, with a row for each benchmark file.
import type { Outcome } from "../../../formats/finished-run.js";
import { counted, figure, NO_FIGURE } from "../../../text/cells.js";
import type { Table } from "../../../text/render.js";
import { someOf } from "../../../text/shown.js";
import type { Job } from "../../jobs/job.js";
import { jobOf, settingsOf } from "../plan-suite.js";
import { overallTable } from "../summary/comparison-tables.js";
import { comparePaired, mean } from "../summary/statistics.js";
import type { BestKnown, KnownPlan } from "./best-known.js";
import type { FilesPlan } from "./plan-files.js";

/** Means over the seeds, in the file's units. */
interface Row {
  readonly name: string;
  readonly vehicles: number;
  readonly distance: number;
  readonly seconds: number;
  readonly isWhole: boolean;
  /** Only beside a plan that serves all, as any other is short for the wrong reason. */
  readonly best?: KnownPlan;
}

interface Compared {
  readonly label: string;
  readonly rows: readonly Row[];
}

const MOST_NAMED = 10;

/** None for a budget without results. `build` is the version that gave the outcomes. */
export function fileTables(
  plan: FilesPlan,
  build: string,
  outcomeOf: (job: Job) => Outcome | undefined,
  bestKnown?: BestKnown,
): Table[] {
  const { instances, seeds, fewestVehicles } = plan;
  const isLifo = instances.some(({ loading }) => loading === "lifo");
  const compared: Compared[] = [];
  const tables = plan.variants.flatMap((variant): Table[] => {
    const rows = instances.flatMap((file): Row[] => {
      const outcomes = settingsOf(plan, variant).map((settings) => outcomeOf(jobOf(plan, file, settings)));
      if (!outcomes.every((outcome) => outcome !== undefined)) return [];
      const { name } = file.instance;
      const isWhole = outcomes.every(({ unassigned }) => unassigned.length === 0);
      const vehicles = mean(outcomes.map(({ vehiclesUsed = 0 }) => vehiclesUsed));
      const distance = mean(outcomes.map(({ distanceKm }) => distanceKm)) / file.kmPerUnit;
      const seconds = mean(outcomes.map(({ wallSeconds }) => wallSeconds));
      return [
        { name, vehicles, distance, seconds, isWhole, best: isWhole ? bestKnown?.(name, fewestVehicles) : undefined },
      ];
    });
    if (rows.length === 0) return [];
    compared.push({ label: variant.label, rows });
    const names = [...instances.map(({ instance }) => instance), ...plan.unreadable].map(({ name }) => name);
    const notes = [
      `dockroute ${build}; one thread; ${seeds.length > 1 ? "means over seeds" : "seed"} ${seeds.join(", ")}.`,
      ...(isLifo ? ["LIFO was added, which the problems and their best known plans do not have; see --loading."] : []),
      ...naming(
        "Left out for lack of results",
        names.filter((name) => !rows.some((row) => row.name === name)),
      ),
      ...naming(
        "Not every order is served in",
        rows.filter(({ isWhole }) => !isWhole).map(({ name }) => name),
      ),
      ...(bestKnown ? gapNotes(rows) : []),
    ];
    const title = `${fewestVehicles ? "Fewest vehicles, then least distance" : "Least distance"}, with ${variant.label}`;
    return [{ title, rows: cellsOf(rows, seeds.length > 1 ? 1 : 0, bestKnown !== undefined), notes }];
  });
  // Distance says little between plans with other numbers of vehicles, if those come first.
  return fewestVehicles ? tables : [...tables, ...distanceComparison(compared)];
}

/** Of each setting with the first, over the files that all of them serve whole. */
function distanceComparison(all: readonly Compared[]): Table[] {
  const whole = all.map(
    ({ rows }) => new Map(rows.filter((row) => row.isWhole).map((row) => [row.name, row.distance])),
  );
  const names = [...(whole[0]?.keys() ?? [])].filter((name) => whole.every((distances) => distances.has(name)));
  if (all.length < 2 || names.length < 2) return [];
  const [base, ...others] = whole.map((distances) => names.map((name) => distances.get(name) as number));
  const comparisons = others.map((other, index) => ({ label: all[index + 1].label, ...comparePaired(base, other) }));
  return [
    overallTable(all[0].label, comparisons, ["It compares distance, in the files that every setting serves whole."]),
  ];
}

function naming(fact: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${fact}: ${someOf(names, MOST_NAMED)}.`] : [];
}

function gapNotes(rows: readonly Row[]): string[] {
  const known = rows.filter(({ best }) => best).length;
  return [
    `The last row compares the sum of vehicles, and takes the mean gap in distance, over ${counted(known, "file")}.`,
    ...naming(
      "No best known plan is listed for",
      rows.filter((row) => row.isWhole && !row.best).map(({ name }) => name),
    ),
  ];
}

function cellsOf(rows: readonly Row[], vehicleDecimals: number, hasGaps: boolean): string[][] {
  const line = (label: string, some: readonly Row[]): string[] => [
    label,
    figure(sumOf(some.map(({ vehicles }) => vehicles)), vehicleDecimals),
    figure(sumOf(some.map(({ distance }) => distance)), 2),
    ...(hasGaps ? gapCells(some) : []),
    figure(sumOf(some.map(({ seconds }) => seconds)), 2),
  ];
  const gaps = ["best vehicles", "best distance", "vehicles gap", "distance gap"];
  return [
    ["file", "vehicles", "distance", ...(hasGaps ? gaps : []), "seconds"],
    ...rows.map((row) => line(row.name, [row])),
    line(`all ${rows.length}`, rows),
  ];
}

function gapCells(rows: readonly Row[]): string[] {
  const pairsOf = (field: keyof KnownPlan): [ours: number, best: number][] =>
    rows.flatMap((row) => (row.best?.[field] ? [[row[field], row.best[field]]] : []));
  const [vehicles, distances] = [pairsOf("vehicles"), pairsOf("distance")];
  const [ourFleet, bestFleet] = [0, 1].map((side) => sumOf(vehicles.map((pair) => pair[side])));
  const gap = (ratio: number): string => `${figure(100 * (ratio - 1), 2)}%`;
  return [
    vehicles.length > 0 ? figure(bestFleet, 0) : NO_FIGURE,
    distances.length > 0 ? figure(sumOf(distances.map(([, best]) => best)), 2) : NO_FIGURE,
    vehicles.length > 0 ? gap(ourFleet / bestFleet) : NO_FIGURE,
    distances.length > 0 ? gap(mean(distances.map(([ours, best]) => ours / best))) : NO_FIGURE,
  ];
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
