// A problem's jobs and shipments as orders, each of one item that has no size but its amounts.
import { dueWithin } from "../../model/deadlines.js";
import { PARTS_OF_A_PRIORITY } from "../../model/foresight.js";
import { LIMITS } from "../../model/limits.js";
import { NO_DEADLINE, NO_FACTORY, type Order, type OwnTimes } from "../../model/order.js";
import { MOST_PRIORITY } from "./input.js";
import { endOf, secondsOf, type Task } from "./parts.js";
import { amountsOf, factoryAt, type Ground } from "./vehicles.js";

type End = "pickup" | "delivery";

/** A job that both delivers and picks up is a delivery that collects. */
export function endMadeBy({ type, unloads, loads }: Task): End {
  if (type !== "job") return type;
  return loads.some(Boolean) && !unloads.some(Boolean) ? "pickup" : "delivery";
}

export function ordersOf(ground: Ground): Order[] {
  const { problem, tasks, clock } = ground;
  const types = new Set(problem.vehicles.map(({ type = "" }) => type));
  const starts = new Set(problem.vehicles.map((vehicle) => factoryAt(ground, endOf(vehicle, "start"))));
  const visits = ground.network.factories.map(() => 0);
  for (const { given } of tasks) visits[factoryAt(ground, given)]++;
  const isShared = ({ given }: Task): boolean => visits[factoryAt(ground, given)] > 1;
  const worthOf = worthsOf(tasks);

  function timesOf(ends: readonly Task[], type?: string): OwnTimes {
    const entries = ends.flatMap((task) => {
      const [setup, service] = [secondsOf(task.given, "setup", type), secondsOf(task.given, "service", type)];
      // A setup that no route can save is a part of the service, which the quickest search then knows.
      const isSure = !isShared(task) && !starts.has(factoryAt(ground, task.given));
      const whole = isSure && setup + service <= LIMITS.handlingSeconds ? setup + service : service;
      const rest = setup + service - whole;
      const end = endMadeBy(task);
      return [[`${end}Seconds`, whole], ...(rest > 0 || type ? [[`${end}SetupSeconds`, rest]] : [])];
    });
    return Object.fromEntries(entries);
  }

  function orderOf(ends: readonly Task[]): Order {
    const [{ orderId, demand, type, loads, unloads }] = ends;
    const [pickup, delivery] = (["pickup", "delivery"] as const).map(
      (end) => ends.find((task) => endMadeBy(task) === end)?.given,
    );
    const [pickupWindows, deliveryWindows] = [pickup, delivery].map(
      (task) => task?.time_windows && clock.windowsOf(task.time_windows),
    );
    const named = ends.flatMap(({ given }) => Object.keys({ ...given.setup_per_type, ...given.service_per_type }));
    const byType = [...new Set(named)].filter((name) => types.has(name)).map((name) => [name, timesOf(ends, name)]);
    const amounts = pickup ? loads : unloads;
    return {
      id: orderId,
      pallets: 0,
      smallPallets: 0,
      boxes: 0,
      createdAt: 0,
      dueAt: dueWithin(NO_DEADLINE, deliveryWindows),
      pickup: pickup ? factoryAt(ground, pickup) : NO_FACTORY,
      delivery: delivery ? factoryAt(ground, delivery) : NO_FACTORY,
      ...(pickupWindows && { pickupWindows }),
      ...(deliveryWindows && { deliveryWindows }),
      ...timesOf(ends),
      ...(byType.length > 0 && { byType: Object.fromEntries(byType) }),
      // Each task has a window and a start of its own, even where it follows another at its place.
      ...(ends.some(isShared) && { ownStops: true }),
      ...(amounts.some(Boolean) && { amounts: amountsOf(amounts) }),
      ...(type === "job" && delivery && loads.some(Boolean) && { collects: amountsOf(loads) }),
      ...(demand.skills?.length && { needs: demand.skills.map(String) }),
      priority: (ends.length * worthOf(demand.priority ?? 0) - 1) / PARTS_OF_A_PRIORITY,
    };
  }

  return tasks.flatMap((task, index) =>
    task.type === "delivery" ? [] : orderOf(task.type === "job" ? [task] : [task, tasks[index + 1]]),
  );
}

/** Of one task: 1, and for each step of priority more than all tasks together, as far as an order's priority can say that. */
function worthsOf(tasks: readonly Task[]): (priority: number) => number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const step = tasks.reduce((common, { demand }) => divisor(demand.priority ?? 0, common), 0) || MOST_PRIORITY;
  const mostOfATask = (LIMITS.priority * PARTS_OF_A_PRIORITY) / 2 - 1;
  const worthOfAStep = Math.min(tasks.length + 1, Math.floor((mostOfATask * step) / MOST_PRIORITY));
  return (priority) => 1 + (priority / step) * worthOfAStep;
}
