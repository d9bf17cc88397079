// How the day looks to the terms that stand for the future. Their prices are multiples of the cost of a late second,
// and their times multiples of the lead time, so that they carry over to other networks and rules.
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";
import { dockLoads } from "./dock-load.js";

/** With no vehicle to spare, time costs this much more, and standing by counts this much less. */
const SCARCITY_EFFECT = 1.5;
/** Beyond this the day is lost, and higher prices would only put orders off. */
const MOST_OVERLOAD = 1;

export interface Outlook {
  readonly demand: Demand;
  /** By factory, how far its share of port time in use passes the threshold; and the worst of them. */
  readonly overloads: readonly number[];
  readonly pressure: number;
  readonly spareVehicles: number;
  /** From 1 up, as spare vehicles run out. */
  readonly strain: number;
}

export function outlookOf(epoch: Epoch, demand: Demand, spareVehicles: number, loadThreshold: number): Outlook {
  const overloads = dockLoads(epoch, demand).map((load) => Math.min(MOST_OVERLOAD, Math.max(0, load - loadThreshold)));
  const strain = 1 + SCARCITY_EFFECT / (1 + spareVehicles);
  return { demand, overloads, pressure: Math.max(...overloads), spareVehicles, strain };
}
