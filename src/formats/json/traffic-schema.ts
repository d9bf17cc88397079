import { checkShape, jsonFaultsError } from "../../json/json-shape.js";
import { listOf, numberIn, type Schema, strictObjectOf } from "../../json/schemas.js";
import { CLOCK } from "../../model/field-kinds.js";
import type { Network, Traffic } from "../../model/instance.js";
import { DAY_SECONDS, LIMITS } from "../../model/limits.js";
import { valueSchema } from "./record-schemas.js";

const clock = valueSchema({ ...CLOCK, column: "" });

export const trafficSchema: Schema<readonly Traffic[]> = listOf(
  strictObjectOf<Traffic>({ from: clock, to: clock, factor: numberIn(...LIMITS.speedFactors) }),
  0,
  LIMITS.listEntries,
);

/** The places of two periods that share a moment. One that ends as it starts lasts all day. */
export function overlapIn(traffic: readonly Traffic[]): [later: number, earlier: number] | undefined {
  const after = (start: number, time: number): number => (time - start + DAY_SECONDS) % DAY_SECONDS;
  const holds = ({ from, to }: Traffic, time: number): boolean => after(from, time) < (after(from, to) || DAY_SECONDS);
  for (const [place, one] of traffic.entries()) {
    const earlier = traffic.findIndex((other) => holds(one, other.from) || holds(other, one.from));
    if (earlier < place) return [place, earlier];
  }
  return undefined;
}

/** What is given replaces the network's own. Throws `InputError`, naming `source`, for traffic that is none. */
export function withTraffic(network: Network, given: unknown, source: string): Network {
  if (given === undefined) return network;
  const data = { traffic: given };
  const { traffic } = checkShape(
    source,
    data,
    strictObjectOf<{ traffic: readonly Traffic[] }>({ traffic: trafficSchema }),
  );
  const [later, earlier] = overlapIn(traffic) ?? [];
  if (later !== undefined) {
    const expected = `expected a period that does not overlap traffic[${earlier}]`;
    throw jsonFaultsError(source, data, [{ path: ["traffic", later], expected }]);
  }
  if (traffic.length > 0) return { ...network, traffic: traffic.toSorted((a, b) => a.from - b.from) };
  const { traffic: own, ...clearRoads } = network;
  return own ? clearRoads : network;
}

/** For a network that a caller may have given its traffic by hand. */
export function expectTraffic(network: Network, source: string): void {
  withTraffic(network, network.traffic, source);
}
