import { type CsvValue, csvText } from "../../files/csv-output.js";
import { PARAMETER_NAMES } from "../../settings/parameters.js";
import { isAlgorithm, takesSeedAndEffort } from "../jobs/job.js";
import type { Result } from "../jobs/result-store.js";
import { isSolve } from "../jobs/solve-settings.js";

export interface ResultRow extends Pick<Result, "build" | "settings">, Partial<Pick<Result, "outcome" | "finishedAt">> {
  readonly instance: Partial<Result["instance"]>;
  readonly error?: string;
}

type Column = readonly [header: string, value: (row: ResultRow) => CsvValue];

const LEADING: readonly Column[] = [
  ["instance", (row) => row.instance.name],
  ["score", (row) => row.outcome?.score],
  ["policy", (row) => row.settings.policy],
  ["seed", (row) => row.settings.seed],
  [
    "effort",
    ({ settings }) =>
      takesSeedAndEffort(settings.policy) && !isAlgorithm(settings.policy) ? settings.effort : undefined,
  ],
  ["time_limit_seconds", (row) => row.settings.timeLimitSeconds],
  ["engine", ({ settings }) => (isAlgorithm(settings.policy) ? undefined : settings.engine)],
];

const TRAILING: readonly Column[] = [
  ["distance_km", (row) => row.outcome?.distanceKm],
  ["tardiness_seconds", (row) => row.outcome?.tardinessSeconds],
  ["late_orders", (row) => row.outcome?.lateOrders],
  ["queuing_seconds", (row) => row.outcome?.queuingSeconds],
  ["epochs", (row) => row.outcome?.epochs],
  ["epochs_cut_short", (row) => row.outcome?.epochsCutShort],
  ["wall_seconds", ({ outcome }) => outcome && Number(outcome.wallSeconds.toFixed(3))],
  ["finished_at", (row) => row.finishedAt],
  ["version", (row) => row.build],
  ["orders", (row) => row.instance.orders],
  ["vehicles", (row) => row.instance.vehicles],
  ["fingerprint", (row) => row.instance.fingerprint],
  ["error", (row) => row.error?.replace(/\s*\n\s*/g, " ")],
  ["waiting_seconds", (row) => row.outcome?.waitingSeconds],
  ["overtime_seconds", (row) => row.outcome?.overtimeSeconds],
  ["unassigned_orders", (row) => row.outcome?.unassigned.length],
  ...(["distance", "lateness", "overtime", "fixed", "hourly"] as const).map(
    (part): Column => [`score_${part}`, (row) => row.outcome?.scoreParts[part]],
  ),
];

const TRAINED: Column = ["trained", (row) => row.settings.trained];

const OWN_CODE: readonly Column[] = [
  ["code", (row) => row.settings.code],
  ["algorithm", (row) => row.settings.algorithm],
];

const HAULIER: readonly Column[] = [
  ["subcontracted_orders", (row) => row.outcome?.subcontracted.length],
  ["score_haulier", (row) => row.outcome?.scoreParts.haulier],
];

const SOLVE: readonly Column[] = [
  ["vehicles_used", (row) => row.outcome?.vehiclesUsed],
  ["fewest_vehicles", ({ settings }) => (isSolve(settings) ? Number(settings.fewestVehicles) : undefined)],
];

const OPERATORS: Column = ["operators", ({ settings }) => settings.operators];

/** A module may have a parameter of such a name. */
const TAKEN_HEADERS = new Set(
  [...LEADING, ...TRAILING, TRAINED, ...OWN_CODE, ...HAULIER, ...SOLVE, OPERATORS].map(([header]) => header),
);

/** The first release has these between the two lists above. Any other comes after them, so that no column moves. */
const INNER_PARAMETERS = new Set(
  `epochSeconds dockingSeconds palletSeconds smallPalletSeconds boxSeconds distanceWeight latenessWeight lambda3 lambda4
  urgencySeconds iterations ordersEndSeconds loadThreshold portPrice softWindow softCost softCostRise vehicleCost standby
  evenSplit lateCommitment`.split(/\s+/),
);

/** Those added since the second release follow all its columns. */
const LATER_PARAMETERS = new Set<string>(PARAMETER_NAMES.slice(PARAMETER_NAMES.indexOf("lateUntilDocked")));

/** A column for each parameter that some row has, named as in `--set`. */
export function resultsCsv(rows: readonly ResultRow[]): string {
  const names = new Set(rows.flatMap((row) => Object.keys(row.settings.parameters)));
  const parameters = [...names].map(
    (name): Column => [TAKEN_HEADERS.has(name) ? `set_${name}` : name, (row) => row.settings.parameters[name]],
  );
  const inner = parameters.filter(([name]) => INNER_PARAMETERS.has(name));
  const later = parameters.filter(([name]) => LATER_PARAMETERS.has(name));
  const outer = parameters.filter((column) => !inner.includes(column) && !later.includes(column));
  const own = rows.some(({ settings }) => settings.code !== undefined) ? OWN_CODE : [];
  const solve = rows.some(({ settings }) => isSolve(settings)) ? SOLVE : [];
  const operators = rows.some(({ settings }) => settings.operators !== undefined) ? [OPERATORS] : [];
  const columns = [
    ...LEADING,
    ...inner,
    ...TRAILING,
    ...outer,
    TRAINED,
    ...own,
    ...HAULIER,
    ...later,
    ...solve,
    ...operators,
  ];
  return csvText([columns.map(([header]) => header), ...rows.map((row) => columns.map(([, value]) => value(row)))]);
}
