// Which factories a plan can use. A policy may send any vehicle to the factory of any item, from wherever it is or will be.

import { FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import { type Network, NO_ROUTE, travelSeconds } from "../../../model/instance.js";
import { FAULTS } from "../../../model/state-faults.js";
import { quotedText } from "../../../text/shown.js";

/** By factory, how many items or vehicles need it. */
export type Needs = ReadonlyMap<number, number>;

export class Places {
  readonly index: FactoryIndex;
  /** By factory, the missing route for which it is given up: as a place to be at, or only as one to go to. */
  private readonly withoutExit = new Map<number, string>();
  private readonly withoutEntry = new Map<number, string>();

  constructor(readonly network: Network) {
    this.index = new FactoryIndex(network.factories);
  }

  idOf(factory: number): string {
    return this.network.factories[factory].id;
  }

  hasRoute(from: number, to: number): boolean {
    return travelSeconds(this.network, from, to) !== NO_ROUTE;
  }

  /** Why no vehicle can start from there, if so. */
  faultAsOrigin(id: string): string | undefined {
    const factory = this.index.indexOf(id);
    return factory === UNKNOWN_FACTORY ? `factory ${quotedText(id)} is unknown` : this.withoutExit.get(factory);
  }

  faultAsTarget(id: string): string | undefined {
    return this.faultAsOrigin(id) ?? this.withoutEntry.get(this.index.indexOf(id));
  }

  /**
   * Gives up factories until every origin, targets included, has a route to every target. Each time it takes that
   * which lacks most routes for what needs it. Returns whether it gave up any.
   */
  giveUpUnconnected(vehiclesAt: Needs, itemsFor: Needs): boolean {
    const targets = new Map([...itemsFor.keys()].map((factory) => [factory, 0]));
    const origins = new Map([...itemsFor.keys(), ...vehiclesAt.keys()].map((factory) => [factory, 0]));
    const count = (from: number, to: number, change: number): void => {
      if (this.hasRoute(from, to)) return;
      origins.set(from, (origins.get(from) ?? 0) + change);
      targets.set(to, (targets.get(to) ?? 0) + change);
    };
    for (const from of origins.keys()) for (const to of targets.keys()) count(from, to, 1);

    for (let givenUp = 0; ; givenUp++) {
      const origin = worst(origins, (factory) => (itemsFor.get(factory) ?? 0) + (vehiclesAt.get(factory) ?? 0));
      // Stray cargo is set down where its vehicle is, even if that was given up, so giving it up again would not help.
      const target = worst(targets, (factory) =>
        this.withoutEntry.has(factory) ? Infinity : (itemsFor.get(factory) ?? 0),
      );
      if (origin.share === 0) return givenUp > 0;
      const { factory } = origin.share > target.share ? origin : target;
      if (origin.share > target.share) {
        const missed = [...targets.keys()].find((to) => !this.hasRoute(factory, to)) ?? factory;
        this.withoutExit.set(factory, this.noRoute(factory, missed));
        for (const to of targets.keys()) count(factory, to, -1);
        origins.delete(factory);
      } else {
        const missed = [...origins.keys()].find((from) => !this.hasRoute(from, factory)) ?? factory;
        this.withoutEntry.set(factory, this.noRoute(missed, factory));
      }
      if (!targets.has(factory)) continue;
      for (const from of origins.keys()) count(from, factory, -1);
      targets.delete(factory);
      if (vehiclesAt.has(factory) || !origins.has(factory)) continue;
      for (const to of targets.keys()) count(factory, to, -1);
      origins.delete(factory);
    }
  }

  noRoute(from: number, to: number): string {
    return FAULTS.noRoute(this.network, from, to)[0];
  }
}

function worst(
  missing: ReadonlyMap<number, number>,
  needOf: (factory: number) => number,
): { factory: number; share: number } {
  let found = { factory: UNKNOWN_FACTORY, share: 0 };
  for (const [factory, routes] of missing) {
    const share = routes / needOf(factory);
    if (share > found.share) found = { factory, share };
  }
  return found;
}
