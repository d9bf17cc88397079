// Legs from an OSRM server. Only the command line uses it, as it needs Node.
import { ExternalError } from "../../model/errors.js";
import { NO_ROUTE } from "../../model/instance.js";
import { fetchRoutes } from "../osrm/fetch-routes.js";
import type { OsrmServer } from "../osrm/server.js";
import type { Router } from "./network.js";

export function routerOf(server: OsrmServer, onWarning: (message: string) => void): Router {
  return async (places) => {
    const { routes, warnings } = await fetchRoutes(server, places);
    for (const warning of warnings) onWarning(warning);
    const missing = routes.seconds.indexOf(NO_ROUTE);
    if (missing < 0) return { seconds: routes.seconds, metres: routes.metres };
    const [from, to] = [places[Math.floor(missing / places.length)], places[missing % places.length]];
    throw new ExternalError(`${server.name} has no route from ${from.id} to ${to.id}`);
  };
}
