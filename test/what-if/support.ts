import { answerOf } from "../../dist/experiments/what-if/answer.js";
import { checkRequest, planWhatIf } from "../../dist/experiments/what-if/plan-what-if.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

/** Three vehicles, and factories with one port each. */
export function dayOf({ name = "day", orders = 100, ids = ["Plant", "Yard"], vehicles = fleet(3) } = {}) {
  const network = { ...evenNetwork(ids.length, 600, 5000), factories: ids.map((id) => ({ id, ports: 1 })) };
  const list = Array.from({ length: orders }, (_, index) => order(`o${index}`, 0, 1));
  return { instance: { name, network, vehicles, orders: list }, fingerprint: name, benchmarkNumber: undefined };
}

export const planFor = ({ ports = {}, ...request }, days = [dayOf()]) =>
  planWhatIf(days, checkRequest({ ...request, ports: new Map(Object.entries(ports)) }));

const NOTHING = {
  ...{ score: 0, distanceKm: 0, tardinessSeconds: 0, lateOrders: 0, queuingSeconds: 0, overtimeSeconds: 0 },
  ...{ unassigned: [], subcontracted: [], scoreParts: { haulier: 0 }, epochsCutShort: 0 },
};

/** `play` stands for the simulator: it gives the totals that are not 0, or nothing for a play that fails. */
export function answerFor(plan, play, target?: number) {
  const outcomeOf = ({ instance: { vehicles, network, orders }, settings: { seed } }) => {
    const ports = network.factories.map((factory) => factory.ports);
    const totals = play({ vehicles: vehicles.length, ports, orders: orders.length, seed });
    return totals && { ...NOTHING, ...totals };
  };
  return answerOf(plan, outcomeOf, target);
}
