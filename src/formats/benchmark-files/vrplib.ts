// VRPLIB's format, for deliveries from one depot with a capacity, and with or without time windows.
import type { Header } from "./header.js";
import { swapNodes } from "./matrix-layouts.js";
import {
  deliveriesTo,
  type Legs,
  matrixLegs,
  type NodeProblem,
  type ProblemNode,
  straightLegs,
} from "./node-problem.js";
import type { Scanner } from "./scanner.js";
import { readSections, type Sections } from "./vrplib-sections.js";

export function parseVrplib(scanner: Scanner): NodeProblem {
  const { header, sections } = readSections(scanner);
  const needed = <Name extends keyof Sections>(name: Name): NonNullable<Sections[Name]> => {
    const section = sections[name];
    if (section === undefined) throw scanner.fault(`the file ends; expected ${name}`);
    return section;
  };
  const isExplicit = header.choice("EDGE_WEIGHT_TYPE", ["EUC_2D", "EXPLICIT"]) === "EXPLICIT";
  if (!isExplicit && sections.EDGE_WEIGHT_SECTION) header.choice("EDGE_WEIGHT_TYPE", ["EXPLICIT"]);
  const hasWindows = header.has("TYPE") && header.text("TYPE").endsWith("TW");
  const windows = hasWindows ? needed("TIME_WINDOW_SECTION") : sections.TIME_WINDOW_SECTION;
  const points = isExplicit
    ? (sections.NODE_COORD_SECTION ?? sections.DISPLAY_DATA_SECTION)
    : needed("NODE_COORD_SECTION");
  const { DEPOT_SECTION: depot = 0, SERVICE_TIME_SECTION: services } = sections;
  if (services) scanner.expect(services[depot], "service", services[depot].service === 0, "0 at the depot");
  const service = header.has("SERVICE_TIME") ? header.number("SERVICE_TIME", (time) => time >= 0, "0 or more") : 0;
  const nodes = needed("DEMAND_SECTION").map(
    ({ demand }, index): ProblemNode => ({
      number: index + 1,
      x: points?.[index].x ?? 0,
      y: points?.[index].y ?? 0,
      demand,
      earliest: windows?.[index].earliest ?? 0,
      latest: windows?.[index].latest ?? Infinity,
      service: index === depot ? 0 : (services?.[index].service ?? service),
    }),
  );
  [nodes[0], nodes[depot]] = [nodes[depot], nodes[0]];
  const rest = {
    nodes,
    requests: deliveriesTo(nodes),
    ...fleetOf(header),
    ...(points && { surface: "plane" as const }),
  };
  if (!isExplicit)
    return { ...rest, legsFrom: roundedLegs(nodes, windows !== undefined), stepsPerUnit: windows ? 10 : 1 };
  swapNodes(needed("EDGE_WEIGHT_SECTION"), nodes.length, 0, depot);
  return { ...rest, legsFrom: matrixLegs(needed("EDGE_WEIGHT_SECTION"), nodes) };
}

function fleetOf(header: Header): Pick<NodeProblem, "capacity" | "vehicles"> {
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1;
  const vehicles = header.has("VEHICLES") ? header.number("VEHICLES", isCount, "a whole number from 1") : undefined;
  return { capacity: header.capacity(), vehicles };
}

/** As CVRPLIB's best known plans count: to the nearest unit, but with windows down to a tenth. */
function roundedLegs(nodes: readonly ProblemNode[], hasWindows: boolean): Legs {
  const exactFrom = straightLegs(nodes);
  return (from) => {
    const row = exactFrom(from);
    for (let to = 0; to < row.length; to++)
      row[to] = hasWindows ? Math.floor(10 * row[to]) / 10 : Math.floor(row[to] + 0.5);
    return row;
  };
}
