// How well the promises of `plan` hold through a simulated day, judged by the simulator's own record of it.
import { createDispatcher, type DispatcherSettings, type Instance, type Rules, simulate } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { isRule, parametersWhere } from "../../dist/settings/parameters.js";
import { orderOutcomes } from "../../dist/simulate/outcomes.js";
import { controlRoom } from "./control-room.js";

export interface KeptPromises {
  /** Those that got a promise; and of them, those that arrived by the first, and those that were late. */
  readonly orders: number;
  readonly kept: number;
  readonly late: number;
  /** How often an answer had an order as `changed`. */
  readonly flags: number;
  readonly distanceKm: number;
}

/** Without `promiseSeconds`, an order's first `deliveryAt` stands for its promise. */
export async function keptPromises(instance: Instance, settings: Partial<DispatcherSettings>): Promise<KeptPromises> {
  const dispatcher = await createDispatcher(instance.network, settings);
  const first = new Map<string, number>();
  let flags = 0;
  const policy = controlRoom((snapshot) => {
    const answer = dispatcher.plan(snapshot);
    for (const { id, deliveryAt, promisedBy = deliveryAt, changed } of answer.orders) {
      if (!first.has(id)) first.set(id, promisedBy);
      if (changed) flags++;
    }
    return answer;
  });
  const rules: Rules = { ...COMPETITION_RULES, ...parametersWhere(settings.parameters ?? {}, isRule) };
  const { visits, distanceKm, lateOrders } = await simulate(instance, policy, { rules }).finally(dispatcher.close);
  let kept = 0;
  for (const [{ id }, { deliveredAt }] of orderOutcomes(instance.network.factories, rules, visits))
    kept += Number(deliveredAt <= (first.get(id) as number));
  return { orders: first.size, kept, late: lateOrders, flags, distanceKm };
}
