// What `dockroute train` learns from a network's past days.

/** Past orders that are alike in lane, hour of creation, size and lead time. Sizes and times are their means. */
export type DemandCell = readonly [
  pickup: number,
  delivery: number,
  hour: number,
  orders: number,
  leadSeconds: number,
  quarters: number,
  handlingSeconds: number,
];

export interface LearnedDemand {
  /** The ids that the cells' factories are indexes of. */
  readonly factories: readonly string[];
  /** How many days the cells' orders came in. */
  readonly days: number;
  readonly cells: readonly DemandCell[];
}

export interface Trained {
  readonly demand: LearnedDemand;
}
