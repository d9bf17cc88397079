// The answer for programs and spreadsheets.
import { type CsvValue, csvText } from "../../files/csv-output.js";
import { recorded } from "../../settings/stored-settings.js";
import type { Answer, ScenarioResult } from "./answer.js";
import { FIGURE_NAMES } from "./figures.js";
import type { Lever } from "./scenarios.js";

export function answerAsJson({ plan, results, failed, target, smallest }: Answer, page: string): string {
  const { levers, days, seeds, settings, suite } = plan;
  const scenarioOf = (result: ScenarioResult): object => ({
    vehicles: result.vehicles,
    ports: Object.fromEntries(portsOf(levers, result)),
    ...Object.fromEntries(figureEntries(result)),
  });
  const { seed: _seed, threads: _threads, ...shared } = recorded(settings);
  return JSON.stringify({
    scenarios: results.map(scenarioOf),
    ...(target !== undefined && { onTime: target, smallest: smallest.map(scenarioOf) }),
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
    ...portsOf(levers, result).map(([id, ports]): [string, CsvValue] => [`ports_${id}`, ports]),
    ...figureEntries(result).map(([name, value]): [string, CsvValue] => [snakeCase(name), value]),
  ]);
  return csvText([rows[0].map(([heading]) => heading), ...rows.map((row) => row.map(([, value]) => value))]);
}

function portsOf(levers: readonly Lever[], { scenario }: ScenarioResult): [id: string, ports: number][] {
  return levers.flatMap(({ factory }, lever) => (factory === undefined ? [] : [[factory, scenario[lever]]]));
}

function figureEntries(result: ScenarioResult): [name: string, value: number | null][] {
  const { figures, unassignedOrders, subcontractedOrders, haulierCost } = result;
  const withErrors = FIGURE_NAMES.flatMap((name): [string, number | null][] => [
    [name, figures[name].mean],
    [`${name}Error`, figures[name].margin ?? null],
  ]);
  return [...withErrors, ...Object.entries({ unassignedOrders, subcontractedOrders, haulierCost })];
}
