// What is scarce, for the terms that stand for the future. Their prices are multiples of the cost of a late second,
// and their times multiples of the lead time, so that they carry over to other networks and rules.
// Every measure comes from the orders, the network and the fleet, and none from a plan. A price changes the plan, so
// a measure of the plan would let a price make the shortage that sets it.
import type { Outlook } from "../../compile/outlook.js";
import type { State } from "../../model/state.js";
import type { AllParameters } from "../../settings/parameters.js";
import type { Demand } from "./demand.js";
import { fleetLoadOf } from "./fleet-load.js";
import { exposureOf, forecastOf } from "./forecast.js";
import { portPressureOf } from "./port-pressure.js";
import { rampOf } from "./ramp.js";

/** Between these loads of the fleet, a run of orders becomes ever likelier to find no vehicle free. */
const SAFE_LOAD = 0.66;
const RISKY_LOAD = 0.9;
/** With this share of orders out of a vehicle's reach, the risk is full. */
const RISKY_EXPOSURE = 0.008;
/** At this load vehicles are as short as they get. */
const SHORT_LOAD = 1.07;
/** Overloaded ports hold vehicles up, and then saving their time would not help. */
const PORT_BLAME = 10;

export function outlookOf(
  state: State,
  demand: Demand,
  fullQuarters: number,
  { loadThreshold, shortageWeight }: Pick<AllParameters, "loadThreshold" | "shortageWeight">,
): Outlook {
  const ports = portPressureOf(state, demand, fullQuarters, loadThreshold);
  const trust = demand.secondsLeft <= 0 ? 0 : demand.flowEvidence * demand.activity;
  const origins = trust > 0 ? forecastOf(state, demand, fullQuarters) : [];
  const fleetLoad = fleetLoadOf(state, demand);
  // A late second costs as much as hundreds of metres, so a price must start very gently or it buys detours at once.
  const loadRisk = rampOf(fleetLoad, SAFE_LOAD, RISKY_LOAD) ** 2;
  const risk = trust * Math.min(1, loadRisk + (exposureOf(demand, origins) / RISKY_EXPOSURE) ** 3);
  // As in any queue, the servers to keep spare grow with the root of their number.
  const spareShare = 1 / Math.sqrt(state.vehicles.length + 1);
  const lack = Math.min(1, shortageWeight * rampOf(fleetLoad, SHORT_LOAD - spareShare, SHORT_LOAD) ** 3);
  const fleetBlame = (1 - ports.pressure) ** PORT_BLAME;
  return {
    ...ports,
    demand,
    origins,
    fleetLoad: Math.min(1, fleetLoad),
    trust,
    risk,
    strain: fleetBlame * risk,
    shortage: fleetBlame * trust * lack,
  };
}
