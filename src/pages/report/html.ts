import type { Solution } from "../../formats/solution/solution.js";
import { packageVersion } from "../../package-files.js";
import { inlinePage } from "../inline-page.js";
import { DATA_ELEMENT_ID, type ReportData, type ReportRun } from "./data.js";
import { runLabels } from "./labels.js";

/** `solutions` are one or more runs of one day, whose fleets may differ. */
export function reportData(solutions: readonly Solution[], givenLabels?: readonly string[]): ReportData {
  const labels = runLabels(
    solutions.map(({ settings }) => settings),
    givenLabels,
    solutions.map(({ instance }) => instance),
  );
  const runs = solutions.map((solution, index): ReportRun => {
    const { settings, rules, totals, wallSeconds, epochsCutShort, profile, visits, breaches, causes } = solution;
    const { hostProfile, epochCounters, costCurve } = solution;
    const epochs = solution.epochs.map(({ plan: _plan, ...record }, at) => ({
      ...record,
      counters: epochCounters?.[at],
    }));
    const { fingerprint, vehicles } = solution.instance;
    const fleet = fingerprint === solutions[0].instance.fingerprint ? {} : { vehicles };
    return {
      label: labels[index],
      settings,
      rules,
      totals,
      wallSeconds,
      epochsCutShort,
      profile,
      hostProfile,
      costCurve,
      visits,
      breaches,
      causes,
      epochs,
      ...fleet,
    };
  });
  return { dockrouteVersion: packageVersion(), instance: solutions[0].instance, runs };
}

/** The whole report as one file. */
export function reportHtml(solutions: readonly Solution[], labels?: readonly string[]): string {
  return inlinePage("report", { [DATA_ELEMENT_ID]: reportData(solutions, labels) });
}
