// How closely each policy keeps its time limit when all of a day's orders are released at once.
import { buildInstance, createPolicy, type Instance, type Plan, type State, simulate } from "../../dist/index.js";
import { dayDataOf } from "../quality/day-data.js";

const EPOCHS = 4;

/** In seconds, over the first epochs of every policy. The simulator throws if a plan breaks a rule. */
export async function slowestDecision(day: Instance, timeLimitSeconds: number): Promise<number> {
  const { vehicles, orders } = dayDataOf(day);
  const atOnce = orders.map((order, index) => ({
    ...order,
    createdAt: 0,
    dueAt: day.orders[index].dueAt - day.orders[index].createdAt,
  }));
  const instance = buildInstance({ network: day.network, vehicles, orders: atOnce });
  let slowest = 0;
  for (const name of ["anticipate", "paper", "myopic"] as const) {
    const policy = await createPolicy({ policy: name, timeLimitSeconds });
    const enough = new AbortController();
    let epochs = 0;
    function decide(state: State): Plan {
      const startedAt = performance.now();
      const plan = policy.decide(state);
      slowest = Math.max(slowest, (performance.now() - startedAt) / 1000);
      if (++epochs === EPOCHS) enough.abort();
      return plan;
    }
    await simulate(instance, { decide }, { signal: enough.signal })
      .catch((error) => {
        if (error !== enough.signal.reason) throw error;
      })
      .finally(() => policy.close());
  }
  return slowest;
}
