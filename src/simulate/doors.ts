// Which door each service takes. It needs no routes and nothing of Node, so a page can use it.
import { isService, type Visit } from "../model/state.js";

export interface DoorService {
  /** From 1. */
  readonly door: number;
  /** Places in the fleet, and in that vehicle's route. */
  readonly vehicle: number;
  readonly stop: number;
}

/**
 * For each site, its services in the order in which they start. Each takes the lowest door that is free, so none
 * overlap at a door, and no site uses more doors than it serves vehicles at once.
 */
export function doorServices(siteCount: number, routes: readonly (readonly Visit[])[]): DoorService[][] {
  const sites = Array.from({ length: siteCount }, (): { vehicle: number; stop: number; visit: Visit }[] => []);
  for (const [vehicle, route] of routes.entries()) {
    for (const [stop, visit] of route.entries())
      if (isService(visit)) sites[visit.factory].push({ vehicle, stop, visit });
  }
  return sites.map((services) => {
    const freeAt: number[] = [];
    services.sort((a, b) => a.visit.startsAt - b.visit.startsAt || a.visit.leavesAt - b.visit.leavesAt);
    return services.map(({ vehicle, stop, visit }) => {
      const free = freeAt.findIndex((time) => time <= visit.startsAt);
      const place = free < 0 ? freeAt.length : free;
      freeAt[place] = visit.leavesAt;
      return { door: place + 1, vehicle, stop };
    });
  });
}
