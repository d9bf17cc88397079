// Days small enough for a brute force, with all their times on one grid.
import type { Period } from "../../dist/model/field-kinds.js";
import { Fleet } from "../../dist/model/fleet.js";
import type { Instance, Order, Vehicle } from "../../dist/model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../dist/model/limits.js";
import { Random } from "../../dist/model/random.js";
import { COMPETITION_RULES, type Rules } from "../../dist/model/rules.js";
import { randomPlantDay } from "../support/plant-days.js";

export const GRID = 1800;

export interface Day {
  readonly instance: Instance;
  readonly rules: Rules;
}

/** Its windows span several days, and its gates open briefly. Only if it `sharesDoors` can anyone queue. */
export function tinyDay(seed: number, sharesDoors = false): Day {
  const random = new Random(seed);
  const oneOf = <Value>(values: readonly Value[]) => values[random.below(values.length)];
  const oneIn = <Cells>(times: number, cells: Cells) => (random.below(times) === 0 ? cells : undefined);
  const hours = (least: number, most: number) =>
    least * HOUR_SECONDS + GRID * random.below(((most - least) * HOUR_SECONDS) / GRID + 1);

  const count = 2 + random.below(sharesDoors ? 2 : 3);
  const factories = Array.from({ length: count }, (_, index) => {
    const opens = oneOf([hours(5, 10), hours(5, 10), hours(10, 20)]);
    const closes = (opens + oneOf([hours(1, 4), hours(4, 12)])) % DAY_SECONDS;
    return { id: `f${index}`, ports: sharesDoors ? 1 : 2, ...oneIn(2, { opens, closes }) };
  });
  // On a chessboard, so that no detour is a short cut.
  const squares = factories.map((_, index) => [index % 2 ? random.below(2) : 2 + random.below(3), index >> 1]);
  const steps = squares.flatMap(([x, y]) => squares.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)));
  const stepSeconds = GRID * oneOf([1, 1, 2]);
  const network = {
    factories,
    seconds: Int32Array.from(steps, (step) => step * stepSeconds),
    metres: Int32Array.from(steps, (step) => step * 20_000),
  };
  const vehicles = Array.from({ length: sharesDoors ? 2 : oneOf([1, 1, 2]) }, (_, index): Vehicle => {
    const shiftStart = oneOf([hours(5, 9), hours(5, 9), hours(12, 22)]);
    const startFactory = random.below(count);
    return {
      id: `v${index}`,
      capacity: sharesDoors ? oneOf([2, 2, 4]) : oneOf([2, 4, 6]),
      startFactory,
      ...(random.below(4) > 0 && { shiftStart, shiftEnd: (shiftStart + hours(5, 11)) % DAY_SECONDS }),
      ...oneIn(2, { endFactoryId: oneOf([startFactory, startFactory, random.below(count)]) }),
      ...oneIn(2, { fixedCost: oneOf([50, 200, 900]) }),
      ...oneIn(2, { costPerHour: oneOf([10, 60]) }),
      ...oneIn(3, { loading: "any" as const }),
      ...oneIn(4, { capacities: { ldm: 2.4 } }),
    };
  });
  const orders = Array.from({ length: oneOf(sharesDoors ? [2, 2, 3] : [1, 2, 2, 3]) }, (_, index): Order => {
    const readyTime = sharesDoors ? hours(5, 8) : oneOf([hours(0, 12), hours(4, 20), hours(20, 60)]);
    const dueAt =
      readyTime + oneOf(sharesDoors ? [hours(2, 8), hours(4, 12), hours(12, 36)] : [hours(3, 12), hours(12, 72)]);
    const pickup = oneOf([0, random.below(count)]);
    return {
      id: `o${index}`,
      pallets: sharesDoors ? 2 : 1 + random.below(2),
      smallPallets: 0,
      boxes: 0,
      createdAt: oneOf([0, readyTime]),
      readyTime,
      dueAt,
      pickup,
      delivery: (pickup + 1 + random.below(count - 1)) % count,
      ...oneIn(3, { earliestDeliveryTime: Math.max(0, dueAt - hours(0, 10)) }),
      ...oneIn(5, { latestPickupTime: Math.min(dueAt, readyTime + hours(0, 8)) }),
      ...oneIn(4, { pickupSeconds: hours(0, 1) }),
      ...oneIn(4, { deliverySeconds: hours(0, 1) }),
      ...oneIn(5, { priority: oneOf([0, 0.5, 3]) }),
      ...oneIn(3, { amounts: { ldm: oneOf([0.8, 1.6]) } }),
    };
  });
  const rules = {
    ...COMPETITION_RULES,
    dockingSeconds: GRID,
    palletSeconds: 0,
    ...oneIn(3, { overtimeWeight: oneOf([0, 30, 20_000]) }),
    ...oneIn(4, { latenessWeight: 100 }),
    ...oneIn(3, { lateUntilUnloaded: 1 }),
    ...oneIn(2, { emptyStopsDock: 0 }),
  };
  return { instance: { name: `tiny-${seed}`, network, vehicles, orders }, rules };
}

/** A tiny day with longer legs, windows and drivers' hours. Every driver has a shift, and can get home. */
export function tinyWeek(seed: number): Day {
  const { instance, rules } = tinyDay(seed);
  const random = new Random(seed + 1_000_000);
  const oneIn = <Cells>(times: number, cells: Cells) => (random.below(times) === 0 ? cells : undefined);
  const hours = (least: number, most: number) =>
    least * HOUR_SECONDS + GRID * random.below(((most - least) * HOUR_SECONDS) / GRID + 1);

  const stretch = Math.max(...instance.network.seconds) > 3 * HOUR_SECONDS ? 1 : 2;
  const network = { ...instance.network, seconds: instance.network.seconds.map((seconds) => stretch * seconds) };
  const vehicles = instance.vehicles.map((vehicle): Vehicle => {
    const { shiftStart = 6 * HOUR_SECONDS, shiftEnd = 20 * HOUR_SECONDS } = vehicle;
    const lunch = shiftStart + hours(3, 5);
    return {
      ...vehicle,
      shiftStart,
      shiftEnd,
      breakAfterSeconds: hours(1.5, 4.5),
      breakSeconds: hours(0.5, 1),
      ...oneIn(4, { breakWindow: [[lunch % DAY_SECONDS, (lunch + hours(1, 2)) % DAY_SECONDS] as const] }),
      ...(random.below(4) > 0 && { maxDrivingSeconds: Math.max(hours(4, 9), ...network.seconds) }),
      ...oneIn(3, { restSeconds: hours(9, 14) }),
      ...oneIn(2, { nightsAway: true }),
    };
  });
  const windows = (from: number): Period[] => {
    const [first, second] = [from + hours(0, 6), from + hours(10, 30)];
    return [first, second].slice(0, 1 + random.below(2)).map((opensAt) => [opensAt, opensAt + hours(1, 3)]);
  };
  const orders = instance.orders.map((order) => ({
    ...order,
    ...oneIn(4, { pickupWindows: windows(order.readyTime) }),
    ...oneIn(3, { deliveryWindows: windows(order.readyTime + 3 * HOUR_SECONDS) }),
  }));
  return { instance: { name: `tiny-week-${seed}`, network, vehicles, orders }, rules: { ...rules, emptyStopsDock: 0 } };
}

/** A few whole orders of a random plant day, with a door for each vehicle. Its times are off the grid. */
export function cutPlantDay(seed: number): Day {
  const { instance, rules } = randomPlantDay(seed, { mixedLoads: true });
  const vehicles = instance.vehicles.slice(0, 2);
  const fleet = new Fleet(vehicles);
  const orders = instance.orders
    .filter((order) => fleet.canTake(order))
    .slice(0, 2 + Number(seed % 3 === 0))
    .map((order) => ({ ...order, maySplit: false }));
  const factories = instance.network.factories.map((factory) => ({ ...factory, ports: 2 }));
  return { instance: { ...instance, network: { ...instance.network, factories }, vehicles, orders }, rules };
}
