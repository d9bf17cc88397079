// Finds breaches of drivers' hours in the tables that --out writes. Of the simulator's code it uses only the
// reading of the input, and with that when a working day starts.
//   npx tsx test/support/hours-check.ts OUTPUT_FOLDER INPUT [eu]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { type Instance, readInstance, type Vehicle } from "../../dist/index.js";
import { workDayStart } from "../../dist/model/hours.js";
import { breakWindowAfter } from "./local-hours.js";

type Row = Record<string, string>;

interface Span {
  readonly kind: string;
  readonly from: number;
  readonly to: number;
}

const rowsOf = (folder: string, name: string) =>
  Papa.parse<Row>(readFileSync(join(folder, name), "utf8").trim(), { header: true }).data;
const isId = (cell: string, id: string) => cell === id || cell === `'${id}`;
const overlap = (a: Span, b: Span) => Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));

/** A sentence for each breach. */
export function hoursBreaches(folder: string, { vehicles, network }: Instance): string[] {
  const [stops, breaks] = [rowsOf(folder, "stops.csv"), rowsOf(folder, "breaks.csv")];
  return vehicles.flatMap((vehicle) => {
    const own = (rows: Row[]) => rows.filter((row) => isId(row.vehicle_id, vehicle.id));
    const pauses = own(breaks).map(({ kind, starts_at, ends_at }) => ({ kind, from: +starts_at, to: +ends_at }));
    const home = network.factories[vehicle.endFactoryId ?? -1]?.id;
    return breachesOf(vehicle, home, own(stops), pauses).map((breach) => `${vehicle.id}: ${breach}`);
  });
}

function breachesOf(vehicle: Vehicle, home: string | undefined, stops: Row[], pauses: Span[]): string[] {
  const { breakAfterSeconds = Infinity, breakSeconds = 2700, maxDrivingSeconds = Infinity } = vehicle;
  const { restSeconds = 11 * 3600, nightsAway } = vehicle;
  const legs = stops.map((stop) => ({ kind: "leg", from: +stop.sets_out_at, to: +stop.arrives_at }));
  const docks = stops.map((stop) => ({
    kind: "dock",
    from: +stop.starts_at - +stop.queuing_seconds,
    to: +stop.leaves_at,
  }));
  const drivenIn = (span: Span) => legs.reduce((sum, leg) => sum + overlap(leg, span), 0);
  const breaches: string[] = [];

  let [time, sinceBreak, sinceRest] = [0, 0, 0];
  for (const pause of [...pauses, { kind: "end", from: Infinity, to: Infinity }]) {
    if (pause.from < time || docks.some((dock) => overlap(dock, pause) > 0))
      breaches.push(`the ${pause.kind} at ${pause.from} s overlaps another, a queue or a service`);
    const driven = drivenIn({ kind: "work", from: time, to: pause.from });
    [time, sinceBreak, sinceRest] = [pause.to, sinceBreak + driven, sinceRest + driven];
    if (driven > 0 && sinceBreak > breakAfterSeconds)
      breaches.push(`${sinceBreak} s of driving without a break by ${pause.from} s`);
    if (driven > 0 && sinceRest > maxDrivingSeconds)
      breaches.push(`${sinceRest} s of driving without a rest by ${pause.from} s`);
    const place = stops.findLast((stop) => +stop.arrives_at <= pause.from)?.factory_id;
    const isAtBase = drivenIn(pause) === 0 && (home === undefined || isId(place ?? home, home));
    const isRest = pause.kind === "rest" && pause.to - pause.from >= restSeconds && (nightsAway || isAtBase);
    if (isRest) sinceRest = 0;
    if (isRest || pause.to - pause.from >= breakSeconds) sinceBreak = 0;
  }

  const worksIn = (span: Span) =>
    docks.some((dock) => overlap(dock, span) > 0) ||
    legs.some(
      (leg) =>
        overlap(leg, span) > pauses.reduce((sum, pause) => sum + (overlap(leg, pause) && overlap(pause, span)), 0),
    );
  const lastWork = Math.max(0, ...docks.map(({ to }) => to));
  for (let [opens, closes] = breakWindowAfter(vehicle, -1); opens < lastWork; ) {
    const before = { kind: "before", from: workDayStart(vehicle, opens), to: opens + 1 };
    const worksThrough = worksIn(before) && worksIn({ kind: "after", from: closes, to: Infinity });
    const isKept = pauses.some(
      (pause) => pause.from <= closes && pause.to - Math.max(pause.from, opens) >= breakSeconds,
    );
    if (worksThrough && !isKept) breaches.push(`no break in the window from ${opens} to ${closes} s`);
    [opens, closes] = breakWindowAfter(vehicle, opens);
  }
  return breaches;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, input, drivingRules] = process.argv.slice(2);
  const instance = await readInstance(input, { drivingRules: drivingRules as "eu" | undefined, onWarning: () => {} });
  const breaches = hoursBreaches(folder, instance);
  console.log(breaches.join("\n") || "no breach of drivers' hours");
  process.exitCode = breaches.length > 0 ? 1 : 0;
}
