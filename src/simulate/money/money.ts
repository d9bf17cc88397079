// The part of a score that is paid, apart from the weights that only steer the plan. A page can use it.
import { firstDayOf, isoDate } from "../../model/calendar.js";
import { grouped } from "../../model/grouped.js";
import { haulierDayOf } from "../../model/haulier.js";
import type { Factory, Instance, InstanceCalendar, Order, Vehicle } from "../../model/instance.js";
import { orderQuarters, PALLET } from "../../model/items.js";
import { lastFactoryOf } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";
import type { Visit } from "../../model/state.js";
import { type DrivenVisit, drivenRoutes } from "../breaks.js";
import { distancePoints, type Totals } from "../score.js";
import { describeSharing, measureFor, orderShares } from "./order-shares.js";
import { costedDays, sumOf } from "./vehicle-costs.js";

/** In the currency of the tables. `cost` is the sum of the others. */
export interface Costs {
  readonly cost: number;
  /** Of the vehicles that have a cost for a kilometre. */
  readonly distance: number;
  readonly fixed: number;
  readonly hourly: number;
  readonly haulier: number;
}

/** In points. No one is paid these. */
export interface Penalties {
  readonly total: number;
  readonly lateness: number;
  /** The weight against overtime. Its hours are paid under `hourly`, like any others. */
  readonly overtime: number;
  /** Of the vehicles that have no cost for a kilometre. */
  readonly distance: number;
}

export interface VehicleCosts extends Costs {
  /** Null for the haulier. */
  readonly vehicleId: string | null;
  readonly distanceKm: number;
}

export interface DayCosts extends Costs {
  /** From 0. A vehicle's working day counts where it starts, and an order that is handed over where it is due. */
  readonly day: number;
  /** As 2024-03-01, if the orders have dates. */
  readonly date?: string;
  readonly distanceKm: number;
}

export interface OrderCost {
  /** Both are null for the cost of vehicles that drive and carry nothing. */
  readonly orderId: string | null;
  readonly customer: string | null;
  readonly pallets: number;
  readonly cost: number;
}

export interface CustomerCost extends Omit<OrderCost, "orderId"> {
  readonly orders: number;
}

/** `cost` and the penalties' total add up to the score. Each of the four lists adds up to `cost`. */
export interface Money extends Costs {
  readonly penalties: Penalties;
  readonly byVehicle: readonly VehicleCosts[];
  readonly byDay: readonly DayCosts[];
  /** Without the unassigned orders. */
  readonly byOrder: readonly OrderCost[];
  /** The dearest first. */
  readonly byCustomer: readonly CustomerCost[];
  /** How shared costs are divided, as a sentence to show beside the costs of orders and customers. */
  readonly sharing: string;
}

export interface PlanRecords {
  readonly factories: readonly Factory[];
  readonly vehicles: readonly Vehicle[];
  readonly orders: readonly Order[];
  readonly calendar?: InstanceCalendar;
}

/** A vehicle's working day, or an order that is handed over. */
interface Expense extends Partial<Omit<Costs, "cost">> {
  readonly vehicleId: string | null;
  readonly day: number;
  readonly metres?: number;
}

/** The order's own, or else the name or the id of the site that it goes to. */
export function customerOf(order: Order, factories: readonly Factory[]): string {
  const { id, name = id } = factories[lastFactoryOf(order)];
  return order.customer ?? name;
}

/** Undefined where the score has nothing that is paid, as on the competition's days. */
export function moneyOfDay(
  instance: Instance,
  rules: Rules,
  totals: Totals,
  visits: readonly (readonly Visit[])[],
): Money | undefined {
  const { network, vehicles } = instance;
  const { fixed, hourly, haulier } = totals.scoreParts;
  const hasPrices = network.prices ?? network.profiles ?? vehicles.some(({ costPerKm }) => costPerKm);
  if (!hasPrices && fixed + hourly + haulier === 0) return undefined;
  const records = { ...instance, factories: network.factories };
  const money = moneyOfRoutes(records, rules, totals, drivenRoutes(instance, visits));
  return money.cost > 0 ? money : undefined;
}

export function moneyOfRoutes(
  records: PlanRecords,
  rules: Rules,
  { scoreParts, subcontracted }: Totals,
  routes: readonly (readonly DrivenVisit[])[],
): Money {
  const { factories, vehicles, orders, calendar } = records;
  const { lateness, overtime, hourly } = scoreParts;
  const unpriced = routes.filter((_, vehicle) => vehicles[vehicle].costPerKm === undefined).flat();
  const distance = distancePoints(rules, vehicles.length, sumOf(unpriced, ({ metres }) => metres) / 1000);
  const days = costedDays(records, routes, { distance: scoreParts.distance - distance, hourly });
  const measure = measureFor(orders);
  const shares = orderShares(days, routes, measure);
  const expenses: Expense[] = days.map((day) => ({ ...day, vehicleId: vehicles[day.vehicle].id }));
  const prices = new Map(subcontracted.map(({ id, price }) => [id, price]));
  for (const order of orders) {
    const haulier = prices.get(order.id);
    if (haulier === undefined) continue;
    expenses.push({ vehicleId: null, day: haulierDayOf(order, calendar), haulier });
    shares.set(order, haulier);
  }
  const byOrder = orderCosts(orders, factories, shares);
  return {
    ...costsOf(expenses),
    penalties: { total: lateness + overtime + distance, lateness, overtime, distance },
    byVehicle: [...grouped(expenses, ({ vehicleId }) => vehicleId)].map(([vehicleId, own]) => ({
      vehicleId,
      ...figuresOf(own),
    })),
    byDay: [...grouped(expenses, ({ day }) => day)]
      .sort(([a], [b]) => a - b)
      .map(([day, own]) => ({
        day,
        ...(calendar && { date: isoDate(firstDayOf(calendar) + day) }),
        ...figuresOf(own),
      })),
    byOrder,
    byCustomer: customerCosts(byOrder),
    sharing: describeSharing(measure),
  };
}

function costsOf(expenses: readonly Expense[]): Costs {
  const [distance, fixed, hourly, haulier] = (["distance", "fixed", "hourly", "haulier"] as const).map((part) =>
    sumOf(expenses, (expense) => expense[part] ?? 0),
  );
  return { cost: distance + fixed + hourly + haulier, distance, fixed, hourly, haulier };
}

function figuresOf(expenses: readonly Expense[]): Omit<VehicleCosts, "vehicleId"> {
  return { ...costsOf(expenses), distanceKm: Math.round(sumOf(expenses, ({ metres = 0 }) => metres)) / 1000 };
}

function orderCosts(
  orders: readonly Order[],
  factories: readonly Factory[],
  shares: ReadonlyMap<Order | null, number>,
): OrderCost[] {
  const rows: OrderCost[] = orders.flatMap((order) => {
    const cost = shares.get(order);
    const pallets = orderQuarters(order) / PALLET;
    return cost === undefined ? [] : { orderId: order.id, customer: customerOf(order, factories), pallets, cost };
  });
  const idle = shares.get(null);
  return idle ? [...rows, { orderId: null, customer: null, pallets: 0, cost: idle }] : rows;
}

function customerCosts(byOrder: readonly OrderCost[]): CustomerCost[] {
  const rows = [...grouped(byOrder, ({ customer }) => customer)].map(([customer, own]) => ({
    customer,
    orders: customer === null ? 0 : own.length,
    pallets: sumOf(own, ({ pallets }) => pallets),
    cost: sumOf(own, ({ cost }) => cost),
  }));
  return rows.sort((a, b) => b.cost - a.cost);
}
