// A day as the library's plain data, which every commit takes in the same way.

import type { OrderOrJob } from "../../dist/formats/json/instance-data.js";
import { distanceMetres, type Instance, type NetworkData, travelSeconds, type VehicleData } from "../../dist/index.js";
import { NO_ROUTE } from "../../dist/model/instance.js";

export interface DayData {
  readonly network: NetworkData;
  readonly vehicles: readonly VehicleData[];
  readonly orders: readonly OrderOrJob[];
}

export function dayDataOf({ network, vehicles, orders }: Instance): DayData {
  const { factories } = network;
  const routes = factories.flatMap(({ id: from }, row) =>
    factories.flatMap(({ id: to }, column) => {
      const seconds = travelSeconds(network, row, column);
      if (row === column || seconds === NO_ROUTE) return [];
      return { from, to, seconds, distanceKm: distanceMetres(network, row, column) / 1000 };
    }),
  );
  return {
    network: { factories, routes },
    // The two fields that are left out decide nothing, and the first release refuses them.
    vehicles: vehicles.map(({ operationHours: _hours, gpsId: _gps, startFactory, endFactoryId, ...vehicle }) => ({
      ...vehicle,
      startFactory: factories[startFactory].id,
      ...(endFactoryId !== undefined && { endFactoryId: factories[endFactoryId].id }),
    })),
    orders: orders.map((order) => ({
      ...order,
      pickup: factories[order.pickup].id,
      delivery: factories[order.delivery].id,
    })),
  };
}
