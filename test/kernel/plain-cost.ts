// The cost of a plan, written from its definition with no thought for speed. It shares no code with the kernel.

const isPickup = (node: number) => node % 2 === 0;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export function factoryOf({ pieces }, node: number) {
  return isPickup(node) ? pieces[node >> 1].pickup : pieces[node >> 1].delivery;
}

export function stopsOf(problem, { factory, lockedLegSeconds }, { nodes, standby }) {
  const stops = [];
  if (lockedLegSeconds >= 0) stops.push({ factory, nodes: [] });
  else if (nodes.length === 0 && standby >= 0) stops.push({ factory: standby, nodes: [] });
  for (const node of nodes) {
    const last = stops.at(-1);
    if (last?.factory === factoryOf(problem, node) && (isPickup(node) || !last.nodes.some(isPickup)))
      last.nodes.push(node);
    else stops.push({ factory: factoryOf(problem, node), nodes: [node] });
  }
  return stops;
}

export function plainCost(problem, routes, serviceStart = Math.max) {
  const { pieces, weights, portCounts, anticipation: terms } = problem;
  const leg = (from: number, to: number) => from * portCounts.length + to;
  const ports = portCounts.map((count, factory) => {
    const taken = problem.occupiedPorts.filter(([at]) => at === factory).map(([, until]) => until);
    return [...taken, ...Array(count).fill(0)].sort((a, b) => b - a).slice(0, count);
  });
  let cost = 0;
  const fleet = problem.vehicles.map((vehicle, index) => {
    const { nodes, heldUntil } = routes[index];
    const stops = stopsOf(problem, vehicle, routes[index]);
    const isOverdue = nodes.some((node) => isPickup(node) && pieces[node >> 1].dueAt < 0);
    const mayWait = terms?.allowsHolds && vehicle.lockedLegSeconds < 0 && nodes.length > 0 && !isOverdue;
    const start = Math.max(vehicle.readyAt, mayWait ? heldUntil : 0);
    if (stops.length === 0 && vehicle.readyAt < problem.epochSeconds) cost += weights.idleVehicle;
    cost += (terms?.reserves?.[index] ?? 0) * stops.length;
    const left = start - Math.max(0, vehicle.lockedLegSeconds);
    return { stops, start, at: vehicle.factory, clock: start, left, waited: 0, rank: vehicle.tieRank };
  });

  const arrivals = new Map();
  const arrivalOf = ({ at, clock, stops }) => clock + problem.legSeconds[leg(at, stops[0].factory)];
  for (;;) {
    const [next] = fleet
      .filter(({ stops }) => stops.length > 0)
      .sort((a, b) => arrivalOf(a) - arrivalOf(b) || a.left - b.left || a.rank - b.rank);
    if (!next) break;
    const arrival = arrivalOf(next);
    const { factory, nodes } = next.stops.shift();
    const port = ports[factory].indexOf(Math.min(...ports[factory]));
    const start = serviceStart(arrival, ports[factory][port]);
    const service = problem.dockingSeconds + sum(nodes.map((node) => pieces[node >> 1].handlingSeconds));
    cost += weights.metre * problem.legMetres[leg(next.at, factory)] + weights.queueSecond * (start - arrival);
    if (terms) cost += dockCost(terms.dockPrices, factory, start, service);
    for (const node of nodes) if (!isPickup(node)) arrivals.set(node >> 1, arrival);
    ports[factory][port] = start + service;
    Object.assign(next, {
      at: factory,
      clock: start + service,
      left: start + service,
      waited: next.waited + start - arrival,
    });
  }

  const lateness = new Map();
  for (const [piece, arrival] of arrivals) {
    let order = piece;
    while (pieces[order].sibling > order) order = pieces[order].sibling;
    lateness.set(order, Math.max(lateness.get(order) ?? -Infinity, arrival - pieces[piece].dueAt));
  }
  for (const late of lateness.values()) {
    cost +=
      weights.lateSecond * Math.max(0, late) + (terms ? terms.softSecond * Math.max(0, late + terms.softSeconds) : 0);
  }
  if (!terms) return cost;
  const driving = ({ at }, to: number) => problem.legSeconds[leg(at, to)];
  return (
    cost +
    terms.busySecond * sum(fleet.map(({ clock, start }) => clock - start)) +
    (terms.scarceSecond ?? 0) * sum(fleet.map((vehicle) => scarceSeconds(terms.dockPrices, vehicle))) +
    standbyCost(terms.standby, fleet, driving)
  );
}

function priceShare({ riseSeconds, fadeSeconds, endsAt }, time) {
  return Math.max(0, Math.min(1, time / riseSeconds, (endsAt - time) / fadeSeconds));
}

function dockCost(prices, factory, start, service) {
  return prices.portSecond[factory] * service * priceShare(prices, start);
}

/** Second by second, as if the route never queued; its queues count at the price of its end. */
function scarceSeconds(prices, { start, clock, waited }) {
  const end = clock - waited;
  let seconds = waited * priceShare(prices, end);
  for (let time = start; time < Math.min(end, prices.endsAt); time++) seconds += priceShare(prices, time + 0.5);
  return seconds;
}

function standbyCost({ origins, horizons, stepSeconds, takenChance }, fleet, driving) {
  let cost = 0;
  for (const { factory, stepCosts } of origins) {
    for (const horizon of horizons) {
      const responses = fleet.map(
        (vehicle) => Math.max(0, vehicle.clock - vehicle.waited - horizon) + driving(vehicle, factory),
      );
      const within = (step: number) => responses.filter((seconds) => Math.round(seconds / stepSeconds) <= step).length;
      cost += sum(stepCosts.map((stepCost, step) => stepCost * takenChance ** within(step)));
    }
  }
  return cost;
}
