// Whether `plan` holds its time limit on the largest snapshot that it accepts, and how soon it refuses a larger one.
import { createDispatcher, type Dispatcher, InputError, type Instance, type PlanSnapshot } from "../../dist/index.js";

export interface SnapshotTimes {
  readonly refusalSeconds: number;
  /** In the largest snapshot that was accepted. */
  readonly orders: number;
  readonly planSeconds: number;
}

const NOW = 86_400;

/** The day's orders over and over, all open. */
function snapshotOf({ network, vehicles, orders }: Instance, count: number): PlanSnapshot {
  const name = (factory: number): string => network.factories[factory].id;
  return {
    now: NOW,
    vehicles: vehicles.map(({ startFactory, endFactoryId: _, ...vehicle }) => ({
      ...vehicle,
      at: name(startFactory),
      carrying: [],
      destination: null,
    })),
    orders: Array.from({ length: count }, (_, index) => {
      const order = orders[index % orders.length];
      return { ...order, id: `o${index}`, pickup: name(order.pickup), delivery: name(order.delivery) };
    }),
  };
}

function attempt(dispatcher: Dispatcher, snapshot: PlanSnapshot): { isAccepted: boolean; seconds: number } {
  const startedAt = performance.now();
  let isAccepted = true;
  try {
    dispatcher.plan(snapshot);
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes("need a time limit"))) throw error;
    isAccepted = false;
  }
  return { isAccepted, seconds: (performance.now() - startedAt) / 1000 };
}

export async function largestSnapshot(
  day: Instance,
  tooManyOrders: number,
  timeLimitSeconds: number,
): Promise<SnapshotTimes> {
  let snapshot = snapshotOf(day, tooManyOrders);
  let [refusalSeconds, planSeconds] = [0, 0];
  for (const policy of ["anticipate", "paper"] as const) {
    const dispatcher = await createDispatcher(day.network, { policy, timeLimitSeconds });
    let first = attempt(dispatcher, snapshot);
    while (!first.isAccepted) {
      refusalSeconds = Math.max(refusalSeconds, first.seconds);
      snapshot = { ...snapshot, orders: snapshot.orders.slice(0, Math.floor(0.95 * snapshot.orders.length)) };
      first = attempt(dispatcher, snapshot);
    }
    const second = attempt(dispatcher, { ...snapshot, now: NOW + 600 });
    planSeconds = Math.max(planSeconds, first.seconds, second.seconds);
    dispatcher.close();
  }
  return { refusalSeconds, orders: snapshot.orders.length, planSeconds };
}
