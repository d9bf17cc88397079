// OSRM's table and route services as its documentation gives them, on a map where a road is as long as the degrees between its ends.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

type Point = number[];

/** Longer northwards than back, and unlike in longitude and latitude, so that no swap goes unseen. */
export const roadMetres = ([lon1, lat1]: Point, [lon2, lat2]: Point) =>
  Math.round(70_000 * Math.abs(lon2 - lon1) + (lat2 > lat1 ? 130_000 : 110_000) * Math.abs(lat2 - lat1));

interface Habits {
  mostPlaces?: number;
  longestUrl?: number;
  tooLongStatus?: number;
  /** The distance that the table service gives in place of the right one. */
  wrongMetres?: (from: Point, to: Point) => number | undefined;
  isIsland?: (point: Point) => boolean;
  snapMetres?: (point: Point) => number;
  /** True if it has dealt with the request. */
  interfere?: (response: ServerResponse, count: number, request: IncomingMessage) => unknown;
}

export async function standIn(habits: Habits = {}) {
  const {
    mostPlaces = 100,
    longestUrl = 8000,
    tooLongStatus = 414,
    wrongMetres,
    isIsland,
    snapMetres,
    interfere,
  } = habits;
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    if (interfere?.(response, requests.length, request)) return;
    const answer = (status: number, body: object) => response.writeHead(status).end(JSON.stringify(body));
    if ((request.url ?? "").length > longestUrl) return response.writeHead(tooLongStatus).end("<html>Too long</html>");
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const [, service, coordinates] = /\/(table|route)\/v1\/\w+\/([-\d.,;]+)$/.exec(pathname) ?? [];
    if (!coordinates) return answer(400, { code: "InvalidUrl" });
    const points = coordinates.split(";").map((pair) => pair.split(",").map(Number));
    if (points.length < 2) return answer(400, { code: "InvalidOptions" });
    if (service === "route") {
      const distance = roadMetres(points[0], points[1]);
      return answer(200, { code: "Ok", routes: [{ distance, duration: distance / 10 }] });
    }
    const [sources, destinations] = ["sources", "destinations"].map(
      (name) =>
        searchParams
          .get(name)
          ?.split(";")
          .map((index) => points[Number(index)]) ?? points,
    );
    if (sources.length * destinations.length > mostPlaces ** 2) return answer(400, { code: "TooBig" });
    const table = (cell: (from: Point, to: Point) => number) =>
      sources.map((from) =>
        destinations.map((to) => (from !== to && [from, to].some((end) => isIsland?.(end)) ? null : cell(from, to))),
      );
    const wanted = searchParams.get("annotations") ?? "duration";
    answer(200, {
      code: "Ok",
      durations: wanted.includes("duration") ? table((from, to) => roadMetres(from, to) / 10) : undefined,
      distances: wanted.includes("distance")
        ? table((from, to) => wrongMetres?.(from, to) ?? roadMetres(from, to))
        : undefined,
      sources: sources.map((location) => ({ location, distance: snapMetres?.(location) ?? 4.2 })),
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}
