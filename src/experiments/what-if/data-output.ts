// The answer for programs and spreadsheets.
import { type CsvValue, csvText } from "../../files/csv-output.js";
import { recorded } from "../../settings/stored-settings.js";
import { isSolve } from "../jobs/solve-settings.js";
import type { Answer, ScenarioResult } from "./answer.js";
import { FIGURE_NAMES } from "./figures.js";
import type { Lever } from "./scenarios.js";

export function answerAsJson({ plan, results, failed, target, smallest }: Answer, page: string): string {
  const { levers, days, seeds, settings, suite } = plan;
  const scenarioOf = (result: ScenarioResult): object => ({
    vehicles: result.vehicles,
    ...(levers.some(({ kind }) => kind !== undefined) && {
      kinds: Object.fromEntries(valuesOf("kind", levers, result)),
    }),
    ports: Object.fromEntries(valuesOf("factory", levers, result)),
    ...Object.fromEntries(figureEntries(result)),
  });
  const { seed: _seed, threads: _threads, ...shared } = recorded(settings);
  return JSON.stringify({
    scenarios: results.map(scenarioOf),
    ...(target !== undefined && { onTime: target, smallest: smallest.map(scenarioOf) }),
    knownInAdvance: isSolve(settings),
    failedScenarios: failed.length,
    days: days.map(({ instance }) => instance.name),
    seeds,
    settings: shared,
    version: suite.build,
    page,
  });
}

/** The keys of the JSON, spelt as the columns of the other files are. */
export function scenariosCsv({ plan: { levers }, results }: Answer): string {
  const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const rows = results.map((result): [string, CsvValue][] => [
    ["vehicles", result.vehicles],
    ...valuesOf("factory", levers, result).map(([id, ports]): [string, CsvValue] => [`ports_${id}`, ports]),
    ...figureEntries(result).map(([name, value]): [string, CsvValue] => [snakeCase(name), value]),
    ...valuesOf("kind", levers, result).map(([kind, count]): [string, CsvValue] => [`vehicles_${kind}`, count]),
  ]);
  return csvText([rows[0].map(([heading]) => heading), ...rows.map((row) => row.map(([, value]) => value))]);
}

function valuesOf(key: "factory" | "kind", levers: readonly Lever[], { scenario }: ScenarioResult): [string, number][] {
  return levers.flatMap(({ [key]: name }, lever) => (name === undefined ? [] : [[name, scenario[lever]]]));
}

function figureEntries(result: ScenarioResult): [name: string, value: number | null][] {
  const { figures, unassignedOrders, subcontractedOrders, haulierCost } = result;
  const withErrors = FIGURE_NAMES.flatMap((name): [string, number | null][] => [
    [name, figures[name].mean],
    [`${name}Error`, figures[name].margin ?? null],
  ]);
  return [...withErrors, ...Object.entries({ unassignedOrders, subcontractedOrders, haulierCost })];
}
