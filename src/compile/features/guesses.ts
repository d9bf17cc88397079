// The terms that stand for orders yet to come. Each is named like its file in the kernel.
import type { KernelCall } from "../../engine/problem.js";
import type { Epoch } from "../epoch.js";
import type { Outlook } from "../outlook.js";
import { costOfFearedSeconds, type Feature } from "./feature.js";
import { standby } from "./standby.js";

/** A queue wastes a vehicle, which matters less the more are free. At an overloaded port it also fixes who goes first. */
function needOf({ demand, risk, pressure, fleetLoad }: Outlook): number {
  return pressure > 0 ? demand.evidence / 2 : risk ** 2 * fleetLoad;
}

const queueing: Feature = (situation, { lambda3 }) => [
  ["setQueueing", costOfFearedSeconds(situation, situation.outlook ? lambda3 * needOf(situation.outlook) : lambda3)],
];

const idleVehicle: Feature = ({ facts }, { lambda4 }) => [
  ["setIdleVehicle", Math.round(lambda4 * facts.unitsPerPoint)],
];

/** In lead times: until a price is full, how long it takes to fade, and how long after the last order it is gone. */
const RISE_LEADS = 0.55;
const FADE_LEADS = 2.8;
const GONE_LEADS = 0.5;
/** Where ports are what is scarce, a new order gets one after about so many stops with a full load. */
const RISE_STOPS = 2.4;

function riseSeconds({ facts }: Epoch, { demand, pressure, pressedStopSeconds, shortage }: Outlook): number {
  if (pressure <= shortage) return RISE_LEADS * demand.leadSeconds;
  return Math.min(demand.leadSeconds, Math.max(facts.epochSeconds, RISE_STOPS * pressedStopSeconds));
}

const priceCurve: Feature = (situation) => {
  const { outlook } = situation;
  if (!outlook) return [["setPriceCurve", 1, 1, 0]];
  const { leadSeconds, secondsLeft } = outlook.demand;
  const endsAt = Math.round(Math.max(0, secondsLeft + GONE_LEADS * leadSeconds));
  return [["setPriceCurve", riseSeconds(situation, outlook), FADE_LEADS * leadSeconds, endsAt]];
};

const dockPrice: Feature = (situation, { portPrice }) => {
  const price = costOfFearedSeconds(situation) * portPrice;
  const scarcities = [...(situation.outlook?.portScarcity ?? [])].filter(([, scarcity]) => scarcity > 0);
  return [
    ["clearDockPrices"],
    ...scarcities.map(
      ([factory, scarcity]): KernelCall => ["setDockPrice", situation.placeOf[factory], price * scarcity],
    ),
  ];
};

/** Multiples of `softCost`: with no risk, which only settles ties; and in the worst shortage. A full risk adds 1. */
const TIE_PREMIUM = 0.0001;
const SHORTAGE_PREMIUM = 20;
/** Below 1, so that at the start of a shortage a margin is worth more than the vehicle's time that it takes. */
const SHORTAGE_POWER = 0.7;
/** How fast the window narrows with overload, when there is no time left to keep in hand. */
const NARROWING = 2;

function premiumOf({ risk, shortage, pressure }: Outlook, softCostRise: number): number {
  return TIE_PREMIUM + risk + SHORTAGE_PREMIUM * shortage ** SHORTAGE_POWER + softCostRise * pressure;
}

/** A part of the kernel's deadlines. */
const softDue: Feature = (situation, { softWindow, softCost, softCostRise }) => {
  const { outlook } = situation;
  if (!outlook) return [["setSoftDue", 0, 0]];
  const seconds = Math.round((softWindow * outlook.demand.leadSeconds) / (1 + NARROWING * outlook.pressure));
  return [["setSoftDue", costOfFearedSeconds(situation) * softCost * premiumOf(outlook, softCostRise), seconds]];
};

/** The cost of a vehicle's second at the worst shortage. */
const SHORTAGE_PRICE = 1.3;

const workingTime: Feature = (situation, { vehicleCost }) => {
  const { strain = 0, shortage = 0 } = situation.outlook ?? {};
  const late = costOfFearedSeconds(situation);
  const price = late * SHORTAGE_PRICE * shortage;
  // The orders to come miss only later time, until the shortage is so deep that no second is spare.
  const flatShare = shortage / 2;
  return [["setWorkingTime", late * vehicleCost * strain + flatShare * price, (1 - flatShare) * price]];
};

export const GUESSES = [queueing, idleVehicle, priceCurve, dockPrice, softDue, workingTime, standby];
