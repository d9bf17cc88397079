import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { counted, figure, percent } from "../../numbers.js";
import { Arena, VROOM_LEVELS } from "../../rivals/arena.js";
import { type Panel, type Point, panelOf, RIVALS, SOLVERS, titleOf } from "../../rivals/curves.js";
import { problemsIn } from "../../rivals/flags.js";
import { plotOf } from "../../rivals/plot.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Figures {
  /** The seconds that each solver was given. */
  readonly limits: readonly number[];
  readonly panels: readonly Panel[];
}

const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });
const PICTURE = "rivals.svg";
const ALTERNATIVE = "Distance against time for dockroute, VROOM and PyVRP";

/** A sentence for each rival and kind of problem. */
function whereAhead({ limits, panels }: Figures): string {
  const sentences = panels.flatMap(({ kind, files, curves, leads }) =>
    RIVALS.map((rival) => {
      const isAhead = (limit: number): boolean =>
        (curves[rival][limit].excess ?? Infinity) < (curves.dockroute[limit].excess ?? Infinity);
      const times = limits.filter((_, limit) => isAhead(limit)).map((seconds) => `${seconds} s`);
      const [name, share] = leads[rival].toSorted((a, b) => b[1] - a[1])[0] ?? [];
      const count = `${leads[rival].length} of ${counted(files, "file")}`;
      const facts = [
        times.length > 0 && `is ahead on average when both are given ${EITHER.format(times)}`,
        name && `has the shorter plan in ${limits.at(-1)} s on ${count}, by at most ${percent(share, 2)} (${name})`,
      ].filter(Boolean);
      const otherwise = `is never ahead on average, and has no shorter plan in ${limits.at(-1)} s`;
      return `With ${kind}, ${rival} ${facts.join(", and ") || otherwise}.`;
    }),
  );
  return sentences.join(" ");
}

export function rivalsInBrief(figures: Figures): string[] {
  return [`![${ALTERNATIVE}](docs/${PICTURE})`, whereAhead(figures)];
}

function cellOf({ seconds, excess, unplanned }: Point): string {
  const result = excess === undefined ? `no plan for ${counted(unplanned, "file")}` : percent(excess, 2);
  return `${result} in ${figure(seconds, 2)} s`;
}

export const rivals: Section<Figures> = {
  name: "rivals",
  title: "Other solvers",
  minutes: 30,
  needs: { flags: "--files PATHS --vroom PROGRAM --python PROGRAM", isGiven: ({ files }) => files !== undefined },

  async measure(context) {
    const { files = [], quick, pictures } = context;
    const limits = quick ? [0.1, 0.2] : [0.15, 0.5, 1.5, 5];
    const [arena, all] = [new Arena(context), problemsIn(files)];
    const panels: Panel[] = [];
    for (const kind of ["shipments", "jobs"]) {
      const problems = all.filter((problem) => problem.kind === kind).slice(0, quick ? 1 : undefined);
      if (problems.length > 0) panels.push(await panelOf(problems, arena, limits));
    }
    writeFileSync(join(pictures, PICTURE), plotOf(panels));
    return { limits, panels };
  },

  render: (figures) => [
    `\`solve\`, ${RIVALS.map((rival) => `${rival} ${figures.panels[0].versions[rival]}`).join(" and ")} take turns on public files with time
    windows, each on one thread, and seek the least distance with any order of loading. A checker that shares no code with dockroute
    tests every plan in double precision. PyVRP has its default settings. VROOM runs at the levels ${VROOM_LEVELS.join(" and ")} of
    exploration, each with the whole time, and its better plan counts.`,
    `![${ALTERNATIVE}](${PICTURE})`,
    `A cell gives the mean by which a solver's plans exceed the shortest that any of them found, and the mean time that it took, without
    starting and reading. The plot has no point where a solver lacks a plan for some file, or took longer than when it was given more.`,
    ...figures.panels.map((panel) =>
      table([
        [titleOf(panel), ...figures.limits.map((limit) => `Given ${limit} s`)],
        ...SOLVERS.map((solver) => [solver, ...panel.curves[solver].map(cellOf)]),
      ]),
    ),
    whereAhead(figures),
  ],
};
