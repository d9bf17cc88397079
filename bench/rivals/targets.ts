// The targets that `solve` is held to beside the rivals. Each gives a row for each file, and a verdict.
import type { BestKnown } from "../../dist/experiments/suite/benchmark-files/best-known.js";
import type { Table } from "../../dist/text/render.js";
import { counted, figure, mean, percent, sum, whole } from "../numbers.js";
import { type Arena, distanceText, type Entry, type Result } from "./arena.js";
import type { Problem } from "./problem.js";

export interface Ground {
  readonly arena: Arena;
  /** What a rival is given. The other times are multiples of it. */
  readonly seconds: number;
  readonly bestKnown: BestKnown;
  /** For jobs, VROOM takes as long as it likes. */
  readonly unhurried?: boolean;
}

export interface Verdict {
  readonly isMet: boolean;
  readonly text: string;
}

export interface Outcome extends Pick<Table, "rows"> {
  readonly verdicts: readonly Verdict[];
}

export interface Target {
  readonly title: string;
  takes(problem: Problem): boolean;
  measure(problems: readonly Problem[], ground: Ground): Promise<Outcome>;
}

/** Two orders of summing one plan's legs differ by less. */
const SAME_DISTANCE = 1 + 1e-9;

const ours = (seconds: number): Entry & { solver: "dockroute" } => ({ solver: "dockroute", seconds });
const vroom = (seconds: number): Entry => ({ solver: "VROOM", seconds });
const hasShipments = ({ kind }: Problem): boolean => kind === "shipments";

async function resultsByFile(
  problems: readonly Problem[],
  arena: Arena,
  entries: readonly Entry[],
): Promise<Result[][]> {
  const results: Result[][] = [];
  for (const problem of problems) results.push(await arena.resultsOf(problem, entries));
  return results;
}

function distanceRows(problems: readonly Problem[], headings: readonly string[], results: Result[][]): string[][] {
  const cell = ({ distance, seconds }: Result): string => `${distanceText(distance)} (${figure(seconds, 2)} s)`;
  return [["file", ...headings], ...problems.map(({ name }, file) => [name, ...results[file].map(cell)])];
}

/** Of the mean by which one column's distance exceeds another's, over the files on which the other has a plan. */
function excessVerdict(results: Result[][], [own, other]: [number, number], most: number, what: string): Verdict {
  const both = results.filter((row) => row[other].distance < Infinity);
  const ratio = mean(both.map((row) => row[own].distance / row[other].distance));
  const text = `${what}: ${percent(ratio - 1, 2)} on average over ${counted(both.length, "file")}, of at most ${percent(most)}`;
  return { isMet: ratio <= (1 + most) * SAME_DISTANCE, text };
}

const distance: Target = {
  title: "Least distance with shipments",
  takes: hasShipments,
  async measure(problems, { arena, seconds }) {
    const short = seconds / 10;
    const entries: Entry[] = [
      ours(short),
      vroom(seconds),
      { solver: "PyVRP", seconds },
      ours(seconds),
      { solver: "trial", seconds },
    ];
    const results = await resultsByFile(problems, arena, entries);
    const behind = problems.filter((_, file) => {
      const [own, ...rivals] = results[file].slice(0, 3).map((result) => result.distance);
      return own === Infinity || own > Math.min(...rivals) * SAME_DISTANCE;
    });
    const count = problems.length - behind.length;
    const names = behind.length > 0 ? `; behind on ${behind.map(({ name }) => name).join(", ")}` : "";
    const text = `With ${short} s no longer than both rivals with ${seconds} s: ${count} of ${counted(problems.length, "file")}, of at least 90%${names}`;
    return {
      rows: distanceRows(
        problems,
        entries.map((entry) => `${entry.solver} ${entry.seconds} s`),
        results,
      ),
      verdicts: [
        { isMet: 10 * count >= 9 * problems.length, text },
        excessVerdict(results, [3, 4], 0, `Above the trial, with ${seconds} s each`),
      ],
    };
  },
};

function fleetTarget(timesAsLong: number, most: number): Target {
  return {
    title: "Fewest vehicles with shipments",
    takes: hasShipments,
    async measure(problems, { arena, seconds, bestKnown }) {
      const best = problems.map(({ name }) => {
        const vehicles = bestKnown(name, true)?.vehicles;
        if (vehicles === undefined) throw new Error(`no list of --best-known has the vehicles of ${name}`);
        return vehicles;
      });
      const entry: Entry = { ...ours(timesAsLong * seconds), fewestVehicles: true };
      const used = (await resultsByFile(problems, arena, [entry])).map(([{ vehicles }]) => vehicles);
      const excess = sum(used) / sum(best) - 1;
      const text = `In ${entry.seconds} s, ${whole(sum(used))} vehicles against ${whole(sum(best))}: ${percent(excess, 2)} more, of at most ${percent(most, 1)}`;
      return {
        rows: [
          ["file", "vehicles", "best known"],
          ...problems.map(({ name }, file) => [name, whole(used[file]), whole(best[file])]),
        ],
        verdicts: [{ isMet: excess <= most, text }],
      };
    },
  };
}

const jobs: Target = {
  title: "Least distance with up to 400 jobs",
  takes: ({ kind, nodes }) => kind === "jobs" && nodes.length <= 401,
  async measure(problems, { arena, seconds, unhurried }) {
    const results: Result[][] = [];
    for (const problem of problems) {
      const theirs = await arena.resultOf(problem, vroom(unhurried ? Infinity : seconds));
      const others = await arena.resultsOf(problem, [
        ours(theirs.seconds),
        { solver: "PyVRP", seconds },
        ours(seconds),
      ]);
      results.push([theirs, ...others]);
    }
    return {
      rows: distanceRows(
        problems,
        ["VROOM", "dockroute in its time", `PyVRP ${seconds} s`, `dockroute ${seconds} s`],
        results,
      ),
      verdicts: [
        excessVerdict(results, [1, 0], 0, "Above VROOM, in the time that it takes"),
        excessVerdict(results, [3, 2], 0.01, `Above PyVRP, with ${seconds} s each`),
      ],
    };
  },
};

const threads: Target = {
  title: "Two threads against one, on files of 1,000 nodes",
  takes: ({ nodes }) => nodes.length >= 1000,
  async measure(problems, { arena, seconds }) {
    const results = await resultsByFile(problems, arena, [ours(seconds), { ...ours((6 * seconds) / 10), threads: 2 }]);
    return {
      rows: distanceRows(problems, ["one thread", "two threads"], results),
      verdicts: [excessVerdict(results, [1, 0], 0, "Two threads above one, in 0.6 of its time")],
    };
  },
};

export const TARGETS = {
  distance,
  vehicles: fleetTarget(1, 0.05),
  "vehicles-long": fleetTarget(12, 0.025),
  jobs,
  threads,
};
