/** A pickup or delivery of the piece whose first item has this id. */
export type RememberedNode = readonly [itemId: string, isPickup: boolean];

export interface RememberedRoute {
  readonly vehicleId: string;
  /** The vehicle is held back until this time; 0 when it is not. */
  readonly heldUntil: number;
  readonly nodes: readonly RememberedNode[];
}

/** The last two are left out for an order that can be loaded at once, and takes as long to unload. */
export type SeenOrder = readonly [
  createdAt: number,
  dueAt: number,
  pickup: number,
  delivery: number,
  quarters: number,
  loadingSeconds: number,
  unloadingSeconds?: number,
  noticeSeconds?: number,
];

/**
 * All that a built-in policy keeps between epochs, as plain JSON. It is advice: whatever no longer matches the state
 * is dropped, so a plan is valid with any memory of the same network, or with none.
 */
export interface Memory {
  readonly routes: readonly RememberedRoute[];
  /** The item ids of each open piece of a split order, or of an order with a price, which may be in no route. */
  readonly splits: readonly (readonly string[])[];
  readonly seenOrders: readonly SeenOrder[];
}

export const EMPTY_MEMORY: Memory = { routes: [], splits: [], seenOrders: [] };
