// The network with a snapshot's own sites and spots after its own, so that its indexes hold.
import { addRoutes, type RouteData } from "../../../formats/json/instance-data.js";
import type { JsonFault } from "../../../json/json-shape.js";
import { positionOf } from "../../../model/coordinates.js";
import { FactoryIndex } from "../../../model/factory-index.js";
import { calendarOf, type Factory, type Network, NO_ROUTE } from "../../../model/instance.js";
import { RouteTable, rangeFault } from "../../../model/route-table.js";
import { quotedText } from "../../../text/shown.js";
import { type Anchored, LegEstimates, type LegSize } from "./leg-estimates.js";

/** Further than this from every site, a place more likely has its latitude and longitude the wrong way round. */
const FAR_METRES = 500_000;

export interface WiderNetwork {
  readonly network: Network;
  /** Of the `routes`. */
  readonly faults: readonly JsonFault[];
  readonly warnings: readonly string[];
}

/** A new place's leg is the one given, or else the way back, or else an estimate. The network's own legs stay. */
export function widened(network: Network, added: readonly Factory[], routes: readonly RouteData[]): WiderNetwork {
  const calendar = calendarOf(network);
  const factories = network.factories.concat(calendar ? added.map((site) => ({ ...site, calendar })) : added);
  const [own, size] = [network.factories.length, factories.length];
  const table = new RouteTable(size);
  const faults = addRoutes(table, new FactoryIndex(factories), routes);
  const { seconds, metres } = table;
  for (let from = 0; from < own; from++) {
    seconds.set(network.seconds.subarray(from * own, (from + 1) * own), from * size);
    metres.set(network.metres.subarray(from * own, (from + 1) * own), from * size);
  }

  const estimates = new LegEstimates(network);
  const positions = added.map(positionOf);
  const anchors = positions.map((position) => position && estimates.anchored(position));
  function estimate(place: number, other: number, way: "there" | "back"): LegSize | undefined {
    const [position, anchored] = [positions[place - own], anchors[place - own]];
    if (other < own) return anchored && estimates.withSite(anchored, other, way);
    const second = positions[other - own];
    return position && second && estimates.between(position, second);
  }
  const given = (cell: number): LegSize | undefined =>
    seconds[cell] === NO_ROUTE ? undefined : [metres[cell], seconds[cell]];
  const fill = (from: number, to: number, leg: LegSize | undefined): void => {
    if (leg && !rangeFault(...leg)) table.add(from, to, ...leg);
  };
  for (let place = own; place < size; place++) {
    for (let other = 0; other < place; other++) {
      const [there, back] = [given(place * size + other), given(other * size + place)];
      if (!there) fill(place, other, back ?? estimate(place, other, "there"));
      if (!back) fill(other, place, there ?? estimate(place, other, "back"));
    }
  }
  const warnings = added.flatMap(({ id }, index) => doubtOf(id, anchors[index]) ?? []);
  return { network: { factories, seconds, metres, traffic: network.traffic }, faults, warnings };
}

function doubtOf(id: string, anchored: Anchored | undefined): string | undefined {
  if (!anchored || anchored.metresAway <= FAR_METRES) return undefined;
  const km = Math.round(anchored.metresAway / 1000);
  return `${quotedText(id)} lies ${km} km from the nearest site of the network; check its latitude and longitude`;
}
