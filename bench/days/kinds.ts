// Kinds of day that are unlike the benchmark's. Each list is drawn from evenly.
import type { Rules } from "../../dist/index.js";

export interface DayKind {
  readonly sites: number;
  readonly kilometresAcross: number;
  readonly kilometresAnHour: number;
  readonly ports: readonly number[];
  /** The first `count` sites are hubs, and that share of the orders starts or ends at one. */
  readonly hubs?: { readonly count: number; readonly ports: number; readonly share: number };
  /** Orders keep to so many lanes. Without it they run between any two sites. */
  readonly lanes?: number;
  readonly vehicles: number;
  /** Dealt out in turn. */
  readonly capacities: readonly number[];
  readonly orders: number;
  readonly pallets: readonly number[];
  readonly leadHours: readonly number[];
  /** The hours after the first midnight in which orders come. */
  readonly orderHours: readonly number[];
  readonly rules?: Partial<Rules>;
}

/** On each of so many days in a row. */
export function hoursBetween(from: number, to: number, days = 1): number[] {
  const hoursOfDay = (day: number): number[] => Array.from({ length: to - from }, (_, hour) => 24 * day + from + hour);
  return Array.from({ length: days }, (_, day) => hoursOfDay(day)).flat();
}

const busy: DayKind = {
  sites: 20,
  kilometresAcross: 28,
  kilometresAnHour: 45,
  ports: [3],
  hubs: { count: 3, ports: 6, share: 1 },
  vehicles: 12,
  capacities: [15],
  orders: 480,
  pallets: [1, 1, 2, 3],
  leadHours: [4],
  orderHours: hoursBetween(0, 24, 2),
};

const city: DayKind = {
  sites: 150,
  kilometresAcross: 14,
  kilometresAnHour: 25,
  ports: [1],
  vehicles: 22,
  capacities: [10],
  orders: 500,
  pallets: [1, 1, 2, 3],
  leadHours: [1.5, 2, 3],
  orderHours: hoursBetween(7, 19),
  rules: { dockingSeconds: 300, palletSeconds: 60 },
};

export const DAY_KINDS = {
  /** The fleet is just large enough, for two days and nights. */
  busy,
  /** Nothing is late even without a forecast, so all insurance is wasted. */
  easy: {
    sites: 8,
    kilometresAcross: 25,
    kilometresAnHour: 45,
    ports: [2],
    vehicles: 8,
    capacities: [20],
    orders: 300,
    pallets: [1, 2, 4],
    leadHours: [4, 6],
    orderHours: hoursBetween(0, 24, 2),
    rules: { dockingSeconds: 900, palletSeconds: 60 },
  },
  /** Short urgent jobs among many sites, with too few vans. */
  city,
  mixed: {
    sites: 30,
    kilometresAcross: 40,
    kilometresAnHour: 45,
    ports: [2],
    hubs: { count: 3, ports: 4, share: 1 },
    vehicles: 24,
    capacities: [15],
    orders: 500,
    pallets: [1, 1, 2, 4, 8],
    leadHours: [2.5, 8, 24],
    orderHours: hoursBetween(0, 24),
  },
  "next-day": {
    sites: 40,
    kilometresAcross: 80,
    kilometresAnHour: 45,
    ports: [2],
    hubs: { count: 3, ports: 4, share: 0.8 },
    vehicles: 14,
    capacities: [33],
    orders: 400,
    pallets: [1, 2, 4, 6, 12],
    leadHours: [24, 36],
    orderHours: hoursBetween(8, 17),
    rules: { palletSeconds: 90 },
  },
  /** Every order passes through one port. */
  "one-dock": {
    sites: 25,
    kilometresAcross: 30,
    kilometresAnHour: 45,
    ports: [1],
    hubs: { count: 1, ports: 1, share: 1 },
    vehicles: 20,
    capacities: [15],
    orders: 300,
    pallets: [1, 1, 2, 3],
    leadHours: [5],
    orderHours: hoursBetween(6, 22),
    rules: { dockingSeconds: 600, palletSeconds: 120 },
  },
  /** Long legs, a mixed fleet, and some orders that no vehicle takes whole. */
  regional: {
    sites: 20,
    kilometresAcross: 220,
    kilometresAnHour: 70,
    ports: [2, 3],
    lanes: 60,
    vehicles: 28,
    capacities: [6, 18, 18, 33],
    orders: 140,
    pallets: [1, 2, 3, 5, 8, 12, 16, 24, 40],
    leadHours: [9, 14, 30],
    orderHours: hoursBetween(6, 18),
  },
  /** Two peaks a day on a few lanes, with nothing between. */
  "rush-hours": {
    sites: 16,
    kilometresAcross: 25,
    kilometresAnHour: 35,
    ports: [2, 3, 4],
    lanes: 24,
    vehicles: 24,
    capacities: [12],
    orders: 320,
    pallets: [1, 1, 1, 2, 2, 4, 6],
    leadHours: [3.5, 5],
    orderHours: [7, 8, 8, 9, 15, 16, 16, 17],
  },
  /** Three working days of easy trips among a firm's own sites. */
  shuttles: {
    sites: 6,
    kilometresAcross: 20,
    kilometresAnHour: 40,
    ports: [2, 3],
    vehicles: 8,
    capacities: [18],
    orders: 270,
    pallets: [1, 2, 3, 6],
    leadHours: [4, 5, 8],
    orderHours: hoursBetween(6, 20, 3),
    rules: { dockingSeconds: 600, palletSeconds: 90 },
  },
  "busy-week": { ...busy, orders: 1200, orderHours: hoursBetween(0, 24, 5) },
  /** Three working days, with quiet nights between. */
  "city-days": { ...city, sites: 60, vehicles: 13, orders: 750, orderHours: hoursBetween(7, 19, 3) },
} satisfies Record<string, DayKind>;
