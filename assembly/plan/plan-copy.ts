import { vehicleCount } from "../store/problem";
import {
  appendNodes,
  clearRoutes,
  committedRoute,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeStandby,
  slotNode,
} from "../store/routes";
import { Ints, newInts } from "../target/arrays";
import { finishDraft } from "./draft";

/** A plan outside the route store: all nodes in a row, and by vehicle where they end. */
export class PlanCopy {
  private readonly nodes: Ints;
  private readonly end: Ints;
  private readonly heldUntil: Ints;
  private readonly standby: Ints;

  constructor(vehicles: i32, pieces: i32) {
    this.nodes = newInts(2 * pieces);
    this.end = newInts(vehicles);
    this.heldUntil = newInts(vehicles);
    this.standby = newInts(vehicles);
  }

  /** Of the committed plan. */
  take(): void {
    const nodes = this.nodes;
    let end = 0;
    for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
      const route = committedRoute[vehicle];
      for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) nodes[end++] = slotNode[slot];
      this.end[vehicle] = end;
      this.heldUntil[vehicle] = routeHeldUntil[route];
      this.standby[vehicle] = routeStandby[route];
    }
  }

  /** Clears the store, and drafts every route. */
  draftAnew(): void {
    clearRoutes();
    for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
      appendNodes(this.nodes, vehicle === 0 ? 0 : this.end[vehicle - 1], this.end[vehicle]);
      finishDraft(vehicle, this.heldUntil[vehicle], this.standby[vehicle]);
    }
  }
}
