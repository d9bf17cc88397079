import { join } from "node:path";
import { writeFileAtomically } from "../../../files/output.js";
import type { Network } from "../../../model/instance.js";
import type { PlannedRoute, PlannedStop } from "../../json/snapshot.js";
import { asciiJson, DESTINATIONS_FILE, ROUTES_FILE, type VehicleRecord } from "./records.js";

export interface Answer {
  readonly network: Network;
  readonly timeZero: number;
  readonly vehicles: readonly VehicleRecord[];
  /** In the order of `vehicles`. */
  readonly routes: readonly PlannedRoute[];
}

export function writeAnswer(folder: string, { network, timeZero, vehicles, routes }: Answer): void {
  const factories = new Map(network.factories.map((factory) => [factory.id, factory]));
  const record = (stop: PlannedStop, lockedArrival?: number): object => ({
    factory_id: stop.factory,
    lng: factories.get(stop.factory)?.longitude ?? 0,
    lat: factories.get(stop.factory)?.latitude ?? 0,
    delivery_item_list: stop.unload,
    pickup_item_list: stop.load,
    arrive_time: lockedArrival ?? timeZero + stop.arrivesAt,
    leave_time: timeZero + stop.leavesAt,
  });
  const destinations = routes.map(({ vehicleId, stops }, index) => [
    vehicleId,
    stops.length > 0 ? record(stops[0], vehicles[index].destination?.arrive_time) : null,
  ]);
  const laterStops = routes.map(({ vehicleId, stops }) => [vehicleId, stops.slice(1).map((stop) => record(stop))]);
  writeFileAtomically(join(folder, DESTINATIONS_FILE), asciiJson(Object.fromEntries(destinations)));
  writeFileAtomically(join(folder, ROUTES_FILE), asciiJson(Object.fromEntries(laterStops)));
}
