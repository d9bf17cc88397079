import { downhillGain, HOST_LEGEND } from "../../engine/profile.js";
import { figure } from "../../text/cells.js";
import type { Table } from "../../text/render.js";
import type { DayProfile, EngineProfile, OperatorFigures } from "./profile-day.js";

const COUNTS: readonly (readonly [header: string, count: (operator: OperatorFigures) => number])[] = [
  ["calls", ({ calls }) => calls],
  ["candidates", ({ candidates }) => candidates],
  ["pruned", ({ pruned }) => pruned],
  ["evaluated", ({ evaluations }) => evaluations],
  ["candidates/s", ({ candidatesPerSecond }) => candidatesPerSecond],
  ["improving", ({ improvements }) => improvements],
  ["gained", downhillGain],
  ["uphill", ({ uphillSteps = 0 }) => uphillSteps],
  ["lost", ({ uphillCost = 0 }) => uphillCost],
];

/** The operators, then the host's stages, then the sum. */
function shareRows({ engine, operators, host }: EngineProfile): string[][] {
  const row = (name: string, counts: string[], share: number): string[] => [
    name,
    engine,
    ...counts,
    `${figure(100 * share)}%`,
  ];
  const noCounts = COUNTS.map(() => "");
  const allShares = [...operators, ...host].reduce((sum, { timeShare }) => sum + timeShare, 0);
  return [
    ...operators.map((one) =>
      row(
        one.name,
        COUNTS.map(([, count]) => figure(count(one), 0)),
        one.timeShare,
      ),
    ),
    ...host.map(({ name, timeShare }) => row(`host: ${name}`, noCounts, timeShare)),
    row("all", noCounts, allShares),
  ];
}

function timeRow({ engine, decisionSeconds, epochSeconds }: EngineProfile, first: EngineProfile): string[] {
  const milliseconds = [epochSeconds.median, epochSeconds.p95, epochSeconds.worst].map((seconds) =>
    figure(1000 * seconds),
  );
  return [engine, ...milliseconds, figure(decisionSeconds, 2), figure(decisionSeconds / first.decisionSeconds, 2)];
}

export function profileTables({
  instance,
  settings,
  score,
  engines,
  differingEpochs,
  peakMemoryBytes,
}: DayProfile): Table[] {
  const rows = engines.flatMap(shareRows);
  // Each name's rows stand together, and the sums last.
  const names = [...new Set(rows.map(([name]) => name).toReversed())].reverse();
  const agreement =
    differingEpochs === 0 ? "made the same plan in every epoch" : `differed in ${differingEpochs} epochs`;
  return [
    {
      title: `${instance}, policy ${settings.policy}: score ${figure(score, 2)}`,
      rows: [
        ["operator", "engine", ...COUNTS.map(([header]) => header), "time"],
        ...names.flatMap((name) => rows.filter((row) => row[0] === name)),
      ],
      notes: [
        "Pruned candidates were ruled out by a bound or an estimate; the others were played through the docks.",
        "Improving steps gained that much cost. Uphill steps lost some, which annealing accepts to get on.",
        HOST_LEGEND,
      ],
    },
    {
      title: "Time of a decision",
      rows: [
        ["engine", "median ms", "95% ms", "worst ms", "day s", "ratio"],
        ...engines.map((engine) => timeRow(engine, engines[0])),
      ],
      notes: [
        `Peak memory: ${figure(peakMemoryBytes / 1e6, 0)} MB.`,
        ...(engines.length > 1 ? [`The engines ${agreement}.`] : []),
      ],
    },
  ];
}
