import { distanceMetres, type Instance, type Network, NO_ROUTE, travelSeconds } from "../../model/instance.js";
import type { NetworkSample, SampledRoute } from "./trained.js";

const SAMPLED_FACTORIES = 12;
/** Detours and traffic mostly stay within this factor, and about a third of an unrelated network's routes do. */
const ALIKE_FACTOR = 1.3;

export function sampleNetwork({ network, orders }: Instance): NetworkSample {
  const ends = network.factories.map(() => 0);
  for (const { pickup, delivery } of orders) {
    ends[pickup]++;
    ends[delivery]++;
  }
  const busiest = [...ends.keys()].sort((a, b) => ends[b] - ends[a]).slice(0, SAMPLED_FACTORIES);
  const routes = busiest.flatMap((from, rank) =>
    busiest
      .slice(rank + 1)
      .map((to): SampledRoute => [from, to, distanceMetres(network, from, to), travelSeconds(network, from, to)]),
  );
  return { factories: network.factories.map(({ id }) => id), routes: routes.filter((route) => route[2] !== NO_ROUTE) };
}

/** Why `network` is another than the sampled one, which the words call "its". Undefined if it is not. */
export function networkDifference({ factories, routes }: NetworkSample, network: Network): string | undefined {
  const indexOf = new Map(network.factories.map(({ id }, index) => [id, index]));
  const indexes = factories.map((id) => indexOf.get(id));
  const shared = indexes.filter((index) => index !== undefined).length;
  const ids = `${shared} of its ${factories.length} factory ids are among the ${indexOf.size} there`;
  if (2 * shared < Math.max(factories.length, indexOf.size)) return ids;

  let [compared, farOff] = [0, 0];
  for (const [sampledFrom, sampledTo, metres, seconds] of routes) {
    const [from, to] = [indexes[sampledFrom], indexes[sampledTo]];
    if (from === undefined || to === undefined || travelSeconds(network, from, to) === NO_ROUTE) continue;
    const factors = [distanceMetres(network, from, to) / metres, travelSeconds(network, from, to) / seconds];
    // A measure that is 0 in both networks says nothing.
    const telling = factors.filter((factor) => !Number.isNaN(factor));
    if (telling.length === 0) continue;
    compared++;
    if (telling.every((factor) => factor > ALIKE_FACTOR || factor < 1 / ALIKE_FACTOR)) farOff++;
  }
  if (2 * farOff <= compared) return undefined;
  return `${ids}, but ${farOff} of ${compared} routes between the busiest are far off in length and time`;
}
