import { figure } from "../../text/cells.js";
import type { Table } from "../../text/render.js";
import type { DayProfile, EngineProfile, OperatorFigures } from "./profile-day.js";

const OPERATOR_HEADER = [
  "operator",
  "engine",
  "calls",
  "candidates",
  "pruned",
  "evaluated",
  "candidates/s",
  "improving",
  "cost gained",
  "time",
];

function operatorRow({ engine }: EngineProfile, operator: OperatorFigures): string[] {
  const { name, calls, candidates, pruned, evaluations, candidatesPerSecond, improvements, costGained, timeShare } =
    operator;
  const counts = [calls, candidates, pruned, evaluations, candidatesPerSecond, improvements, costGained];
  return [name, engine, ...counts.map((count) => figure(count, 0)), `${figure(100 * timeShare)}%`];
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
  const operatorRows = engines[0].operators.flatMap(({ name }) =>
    engines.flatMap((engine) =>
      engine.operators.filter((one) => one.name === name).map((one) => operatorRow(engine, one)),
    ),
  );
  const agreement =
    differingEpochs === 0 ? "made the same plan in every epoch" : `differed in ${differingEpochs} epochs`;
  return [
    {
      title: `${instance}, policy ${settings.policy}: score ${figure(score, 2)}`,
      rows: [OPERATOR_HEADER, ...operatorRows],
      notes: ["Pruned candidates were ruled out by a bound or an estimate; the others were played through the docks."],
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
