// All that a planner has done on the board. It is never changed in place, so a step of undo is just an earlier one.
import { EMPTY_SETUP, type Setup } from "../../formats/setup/setup.js";
import type { FileInMemory } from "../../formats/tables/read/memory-source.js";
import type { Order } from "../../model/order.js";
import type { GivenPlan } from "../../planners/given/given-plan.js";

/** Its sites go by their ids, which outlast a change of the tables. */
export interface AddedOrder extends Omit<Order, "pickup" | "delivery"> {
  readonly pickupId: string;
  readonly deliveryId: string;
}

export interface BoardPlan extends Omit<GivenPlan, "handedOut"> {
  /** The ids of the vehicles whose rows are all locked, and that take no further order. */
  readonly lockedRoutes?: readonly string[];
}

export interface BoardDocument {
  readonly name: string;
  /** As they were brought, so that they can be read again under other choices. */
  readonly files: readonly FileInMemory[];
  readonly setup: Setup;
  readonly addedOrders: readonly AddedOrder[];
  readonly cancelledOrders: readonly string[];
  readonly plan: BoardPlan;
  /** The plan as the drivers know it, once the day runs. Their sheets say how `plan` differs from it. */
  readonly told: BoardPlan | null;
}

export const EMPTY_DOCUMENT: BoardDocument = {
  name: "",
  files: [],
  setup: EMPTY_SETUP,
  addedOrders: [],
  cancelledOrders: [],
  plan: { rows: [] },
  told: null,
};

/** The ids of the page's elements that hold its first document and its worker's script, both as JSON. */
export const DOCUMENT_ELEMENT_ID = "board-document";
export const WORKER_ELEMENT_ID = "board-worker";
