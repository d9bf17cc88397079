import { type PlanRow, planRows, solve } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { randomJobDay } from "../support/job-days.js";
import { optionsOfWeek, randomPlantDay } from "../support/plant-days.js";
import { randomDay } from "../support/small-days.js";
import { randomTourDay } from "../support/tour-days.js";

/** `SEEDS=300` widens a sweep. */
export const seeds = (usual: number) =>
  Array.from({ length: Number(process.env.SEEDS ?? usual) }, (_, index) => index + 1);

function withPricesAndPins({ instance, rules }, random: Random) {
  const orders = instance.orders.map((order) => ({
    ...order,
    ...(random.below(4) === 0 && { haulierPrice: random.below(3000) }),
    ...(random.below(8) === 0 && { pinnedTo: instance.vehicles[random.below(instance.vehicles.length)].id }),
  }));
  return { instance: { ...instance, orders }, rules };
}

/** The first four can be dispatched live too. */
const KINDS = [
  (seed: number) => randomPlantDay(seed, { mixedLoads: seed % 4 === 0 }),
  (seed: number) => randomPlantDay(seed, optionsOfWeek(seed)),
  (seed: number) => withPricesAndPins(randomPlantDay(seed, { calendars: seed % 4 === 0 }), new Random(seed)),
  (seed: number) => ({ instance: randomDay(seed), rules: {} }),
  (seed: number) => randomJobDay(seed),
  (seed: number) => randomTourDay(seed),
];

export async function solvedDay(seed: number, kinds = KINDS.length) {
  const { instance, rules } = KINDS[seed % kinds](seed);
  const settings = { parameters: rules, effort: 0.01, threads: 1, seed, hard: seed % 7 === 0 };
  const solved = await solve(instance, settings);
  return { instance, settings, solved, rows: await planRows(instance, solved), random: new Random(seed) };
}

export const oneOf = <Value>(random: Random, values: readonly Value[]) => values[random.below(values.length)];

/** As a planner would in a spreadsheet. None of these parts an order's rows from each other. */
export function withSoundEdit(rows: PlanRow[], vehicles, random: Random): PlanRow[] {
  if (rows.length === 0) return rows;
  const { orderId, vehicleId, stop } = oneOf(random, rows);
  const target = oneOf<{ id: string }>(random, vehicles).id;
  const first = random.below(8);
  const own = (row: PlanRow) => row.orderId === orderId && orderId !== undefined && row.action !== "hand_over";
  return oneOf(random, [
    () =>
      rows.map((row) =>
        own(row) ? { ...row, vehicleId: target, stop: first + (row.action === "load" ? 0.25 : 2.5) } : row,
      ),
    () => rows.map((row) => (own(row) ? { ...row, vehicleId: target, stop: undefined, setsOutAt: undefined } : row)),
    () => rows.filter((row) => !own(row)),
    () =>
      rows.map((row) =>
        row.vehicleId === vehicleId && vehicleId ? { ...row, vehicleId: target, stop: (row.stop ?? 0) + 100.5 } : row,
      ),
    () => rows.map((row) => (row.vehicleId === vehicleId ? { ...row, setsOutAt: undefined } : row)),
    () =>
      rows.map((row) =>
        row.vehicleId === vehicleId && row.stop === stop ? { ...row, setsOutAt: random.below(86_400) } : row,
      ),
  ])();
}

/** Anything that a slip of the mouse could do to one row. */
export function withSlip(rows: PlanRow[], { vehicles, orders, network }, random: Random): PlanRow[] {
  const place = random.below(rows.length);
  const idOf = (records) => oneOf<{ id: string }>(random, records).id;
  const changes = [
    { vehicleId: idOf(vehicles) },
    { stop: random.below(12) },
    { factoryId: idOf(network.factories) },
    { orderId: idOf(orders), items: undefined },
    { action: oneOf(random, ["load", "unload", "hand_over", undefined] as const) },
    { items: oneOf(random, [1, [1], undefined]) },
  ];
  const kind = random.below(changes.length + 2);
  if (kind < changes.length) return rows.with(place, { ...rows[place], ...changes[kind] });
  return kind === changes.length ? rows.toSpliced(place, 1) : [...rows, rows[place]];
}

/** Of one vehicle's stops, as "load o1-2". */
export const workOf = (stops) =>
  stops.flatMap(({ unload, load }) => [...unload.map((id) => `unload ${id}`), ...load.map((id) => `load ${id}`)]);
