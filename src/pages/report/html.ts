import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Solution } from "../../formats/solution/solution.js";
import { packageFile, packageVersion } from "../../package-files.js";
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

/** The whole report as one file. Users' text enters it only as JSON, and its policy forbids every request. */
export function reportHtml(solutions: readonly Solution[], labels?: readonly string[]): string {
  const script = readFileSync(packageFile("dist/pages/report/page.js"), "utf8");
  const style = readFileSync(packageFile("dist/pages/report/page.css"), "utf8");
  // With no "<" in it, the data can neither close its element nor open a comment.
  const json = JSON.stringify(reportData(solutions, labels)).replaceAll("<", "\\u003c");
  const policy = `default-src 'none'; img-src data:; script-src ${hashSource(script)}; style-src ${hashSource(style)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>dockroute report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. It makes no network request.</noscript>
<div id="app"></div>
<script type="application/json" id="${DATA_ELEMENT_ID}">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** For a content security policy. */
function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
