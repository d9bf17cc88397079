// The legs of a place that has only coordinates, from those of the network's nearest site.
import { DETOUR_FACTOR, type Position, positionOf, straightMetres } from "../../../model/coordinates.js";
import { distanceMetres, type Network, NO_ROUTE, travelSeconds } from "../../../model/instance.js";
import { HOUR_SECONDS } from "../../../model/limits.js";

export type LegSize = readonly [metres: number, seconds: number];

/** A place with coordinates, and the site with coordinates that lies nearest to it. */
export interface Anchored {
  readonly position: Position;
  readonly anchor: number;
  readonly metresAway: number;
}

/** The legs between about so many sites show how the roads wind, and how fast they are. */
const SITES_SAMPLED = 40;
/** For a network that has no leg between two sites with coordinates. */
const USUAL_KMH = 50;
/** No estimate is below this share of what the straight line gives. */
const LEAST_SHARE = 0.5;

export class LegEstimates {
  private readonly positions: readonly (Position | undefined)[];
  private readonly located: readonly number[];
  /** What a metre of straight line comes to on this network's roads. */
  private readonly rates: LegSize;

  constructor(private readonly network: Network) {
    this.positions = network.factories.map(positionOf);
    this.located = this.positions.flatMap((position, site) => (position ? site : []));
    this.rates = this.fittedRates();
  }

  /** Undefined if no site has coordinates. */
  anchored(position: Position): Anchored | undefined {
    let nearest: Anchored | undefined;
    for (const anchor of this.located) {
      const metresAway = straightMetres(position, this.positions[anchor] as Position);
      if (metresAway < (nearest?.metresAway ?? Infinity)) nearest = { position, anchor, metresAway };
    }
    return nearest;
  }

  between(from: Position, to: Position): LegSize {
    const metres = straightMetres(from, to);
    return [metres * this.rates[0], metres * this.rates[1]];
  }

  /**
   * The anchor's own leg, plus the rates times what the place adds to the straight line. So a place at a site has that
   * site's legs, with their bridges and one-way roads. A site without coordinates is reached by way of the anchor.
   */
  withSite({ position, anchor, metresAway }: Anchored, site: number, way: "there" | "back"): LegSize | undefined {
    const known = way === "there" ? this.legOf(anchor, site) : this.legOf(site, anchor);
    const other = this.positions[site];
    if (!known) return other && this.between(position, other);
    const straight = other ? straightMetres(position, other) : 0;
    const added = other ? straight - straightMetres(this.positions[anchor] as Position, other) : metresAway;
    const sizeOf = (unit: 0 | 1): number => {
      const least = Math.min(known[unit], LEAST_SHARE * straight * this.rates[unit]);
      return Math.max(least, known[unit] + added * this.rates[unit]);
    };
    return [sizeOf(0), sizeOf(1)];
  }

  private legOf(from: number, to: number): LegSize | undefined {
    const seconds = travelSeconds(this.network, from, to);
    return seconds === NO_ROUTE ? undefined : [distanceMetres(this.network, from, to), seconds];
  }

  private fittedRates(): LegSize {
    const step = Math.ceil(this.located.length / SITES_SAMPLED);
    const sample = this.located.filter((_, rank) => rank % step === 0);
    let [straight, metres, seconds] = [0, 0, 0];
    for (const from of sample) {
      for (const to of sample) {
        const leg = this.legOf(from, to);
        if (!leg) continue;
        straight += straightMetres(this.positions[from] as Position, this.positions[to] as Position);
        metres += leg[0];
        seconds += leg[1];
      }
    }
    if (straight > 0) return [metres / straight, seconds / straight];
    return [DETOUR_FACTOR, (DETOUR_FACTOR * HOUR_SECONDS) / (1000 * USUAL_KMH)];
  }
}
