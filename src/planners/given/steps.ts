// Each vehicle's work as the rows state it, node by node. A lot is the kernel's piece of the same number.

import { deliveryOf, isPickup, NONE, pickupOf, pieceOf } from "../../engine/problem.js";
import type { Vehicle } from "../../model/vehicle.js";
import { type Entries, type Entry, factoryOfEntry } from "./entries.js";
import type { Lot } from "./lots.js";

export interface Step {
  /** NONE for a call. */
  readonly node: number;
  readonly factory: number;
  /** As in `Entry`. One that was supplied has none, unless it joined a stop. */
  readonly stop?: number;
  readonly trip: number;
  readonly setsOutAt?: number;
  readonly day?: number;
}

export function stepsOf(vehicles: readonly Vehicle[], { routes }: Entries, lots: readonly Lot[]): Step[][] {
  const nodes = new Map<Entry | undefined, number[]>();
  lots.forEach(({ load, unload }, piece) => {
    if (!nodes.get(load)?.push(pickupOf(piece))) nodes.set(load, [pickupOf(piece)]);
    if (!nodes.get(unload)?.push(deliveryOf(piece))) nodes.set(unload, [deliveryOf(piece)]);
  });
  return routes.map((all, vehicle) => {
    const entries = all.filter(({ stop }) => stop !== undefined);
    const times = timesByStop(entries);
    const steps = entries.flatMap((entry) => {
      const { stop, trip, order, row } = entry;
      const own = order ? (nodes.get(entry) ?? []) : [NONE];
      return own.map((node): Step => {
        const factory = node !== NONE && isPickup(node) ? lots[pieceOf(node)].origin : factoryOfEntry(entry);
        return { node, factory, stop, trip, day: row.day, setsOutAt: times.get(stop) };
      });
    });
    const stated = vehicles[vehicle].loading === "any" ? steps : stackedSteps(steps);
    // The kernel drafts only whole pieces, so what a vehicle breaks down with comes off after all else, for now.
    const left = stated.filter(({ node }) => node !== NONE && lots[pieceOf(node)].staysAboard).reverse();
    const lastStep = stated[stated.length - 1];
    return stated.concat(
      left.map(({ node }, index) => ({
        ...lastStep,
        node: node + 1,
        factory: lots[pieceOf(node)].order.delivery,
        stop: -1 - index,
      })),
    );
  });
}

export function nodesIn(steps: readonly Step[]): number[] {
  return steps.flatMap(({ node }) => (node === NONE ? [] : node));
}

/** A row that was moved may bring its time along, so the time that most of a stop's rows state counts. */
function timesByStop(entries: readonly Entry[]): Map<number | undefined, number | undefined> {
  const stated = new Map<number | undefined, number[]>();
  for (const {
    stop,
    row: { setsOutAt },
  } of entries)
    if (setsOutAt !== undefined && !stated.get(stop)?.push(setsOutAt)) stated.set(stop, [setsOutAt]);
  return new Map(
    [...stated].map(([stop, times]) => {
      const votesFor = (time: number): number => times.filter((other) => other === time).length;
      return [stop, times.reduce((best, time) => (votesFor(time) > votesFor(best) ? time : best))];
    }),
  );
}

function stackedSteps(steps: readonly Step[]): Step[] {
  const stops: Step[][] = [];
  for (const step of steps) if (stops.at(-1)?.[0].stop !== step.stop || !stops.at(-1)?.push(step)) stops.push([step]);
  return stacked(stops.map((stop) => stop.map(({ node }) => node))).flatMap((nodes, index) =>
    nodes.map((node) => ({ ...stops[index][0], node })),
  );
}

/** Takes the nodes by stop. Within one their order does not count: it loads last what comes off first, and unloads from the top. */
export function stacked(stops: readonly (readonly number[])[]): number[][] {
  const sorted = (given: readonly (readonly number[])[], sortsPickups: boolean): number[][] => {
    const places = new Map(given.flat().map((node, place) => [node, place]));
    const partnerOf = (node: number): number =>
      places.get(sortsPickups ? node + 1 : node - 1) ?? (sortsPickups ? places.size : -1);
    const keyOf = (node: number): number => (isPickup(node) === sortsPickups ? -partnerOf(node) : 0);
    return given.map((nodes) =>
      nodes.toSorted((a, b) => Number(isPickup(a)) - Number(isPickup(b)) || keyOf(a) - keyOf(b)),
    );
  };
  return sorted(sorted(stops, true), false);
}
