import { statSync } from "node:fs";
import { join } from "node:path";
import { dockroute } from "../../command.js";
import { benchmarkDay } from "../../folders.js";
import { figure, whole } from "../../numbers.js";
import { type ReportSpeed, timeReport } from "../../report/speed.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

const MOST_MEGABYTES = 5;
const MOST_OPENING_SECONDS = 2;

export const report: Section<ReportSpeed & { instance: number; megabytes: number; otherSeconds?: number }> = {
  name: "report",
  title: "The report",
  minutes: 0.3,

  async measure({ benchmark, scratch, quick }) {
    const instance = quick ? 1 : 57;
    const flags = { effort: 0.1, threads: 1, json: true, out: scratch };
    const { stdout, seconds } = await dockroute(["run", benchmarkDay(benchmark, instance)], flags);
    const path = join(scratch, "report.html");
    const otherSeconds = seconds - JSON.parse(stdout).wallSeconds;
    return { instance, megabytes: statSync(path).size / 1e6, otherSeconds, ...(await timeReport(path, quick)) };
  },

  render: ({ instance, megabytes, otherSeconds, browser, openingSeconds, cpuSeconds, zooming, map }) => [
    `This is the report of instance ${instance} at effort 0.1, in headless Chromium ${browser} without a GPU. A frame cannot be shorter than
    a 60th of a second there.`,
    table([
      ["What", "Result"],
      ["Starting the command, reading the tables and writing all its files", `${figure(otherSeconds)} s`],
      ["The size of `report.html`", `${figure(megabytes, 2)} MB`],
      ["Opening it until every chart is painted, median", `${figure(openingSeconds, 2)} s`],
      ["The CPU time of the page's thread in that", `${figure(cpuSeconds, 2)} s`],
      ["A frame while zooming the Gantt chart, median and 95th percentile", `${zooming.map(whole).join(" and ")} ms`],
      ["A frame during the map's playback, median and 95th percentile", `${map.map(whole).join(" and ")} ms`],
    ]),
  ],

  misses: ({ megabytes, openingSeconds }) => [
    megabytes >= MOST_MEGABYTES && `the file has ${MOST_MEGABYTES} MB or more`,
    openingSeconds >= MOST_OPENING_SECONDS && `it takes ${MOST_OPENING_SECONDS} s or more to open`,
  ],
};
