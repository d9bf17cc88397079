// The routes between all places, block by block.
import { straightMetres } from "../../model/coordinates.js";
import { RouteTable, rangeFault } from "../../model/route-table.js";
import { quotedText } from "../../text/shown.js";
import type { OsrmServer, Place, Route, TableAnswer } from "./server.js";

/** The default of osrm-routed's --max-table-size, whose square bounds sources times destinations. The address stays under 8 kB. */
const FIRST_SIDE = 100;
/** Names for what a server is likely to have anyway. */
const USUAL_PROFILES = ["driving", "car"];

export interface FetchedRoutes {
  readonly routes: RouteTable;
  /** For each place, how far the server moved it to reach a road. */
  readonly snapMetres: readonly number[];
  readonly warnings: readonly string[];
}

/** The places from `first` up to `end`. */
type Span = readonly [first: number, end: number];

/** A pair without a road is left missing. */
export async function fetchRoutes(
  server: OsrmServer,
  places: readonly Place[],
  onProgress: (share: number) => void = () => {},
): Promise<FetchedRoutes> {
  const routes = new RouteTable(places.length);
  const snapMetres = places.map(() => 0);
  const estimated: string[] = [];
  let side = FIRST_SIDE;
  let done = 0;

  /** The table service gives negative values for some real routes, near or far, which the route service gets right. */
  async function mended(from: Place, to: Place, { distance, duration }: Route): Promise<Route> {
    const route = await server.route(from, to);
    if (route) return route;
    estimated.push(`from ${quotedText(from.id)} to ${quotedText(to.id)}`);
    return { distance: distance < 0 ? straightMetres(from, to) : distance, duration: Math.max(duration, 0) };
  }

  async function keep([firstRow]: Span, [firstColumn]: Span, answer: TableAnswer): Promise<void> {
    const { durations, distances, sources = [] } = answer;
    for (const [row, times] of durations.entries()) {
      const from = firstRow + row;
      snapMetres[from] = Math.max(snapMetres[from], sources[row]?.distance ?? 0);
      for (const [column, duration] of times.entries()) {
        const [to, distance] = [firstColumn + column, distances[row][column]];
        if (duration === null || distance === null || from === to) continue;
        const given = { distance, duration };
        const route = distance < 0 || duration < 0 ? await mended(places[from], places[to], given) : given;
        if (!rangeFault(route.distance, route.duration)) routes.add(from, to, route.distance, route.duration);
      }
    }
  }

  async function fill(rows: Span, columns: Span): Promise<void> {
    const [sources, destinations] = [rows, columns].map((span) => places.slice(...span));
    const longest = Math.max(sources.length, destinations.length);
    // The service wants two places at least.
    if (longest === 1 && sources[0] === destinations[0]) return;
    if (longest <= side) {
      const answer = await server.table(sources, destinations);
      if (answer) {
        await keep(rows, columns, answer);
        done += sources.length * destinations.length;
        return onProgress(done / places.length ** 2);
      }
      if (longest === 1) throw server.failure("it refuses even a table of two places");
      side = Math.ceil(longest / 2);
    }
    const columnSpans = spansOf(columns, side);
    for (const rowSpan of spansOf(rows, side)) for (const columnSpan of columnSpans) await fill(rowSpan, columnSpan);
  }

  await fill([0, places.length], [0, places.length]);
  return { routes, snapMetres, warnings: [...doubtProfile(server.profile), ...describeEstimates(estimated)] };
}

function doubtProfile(profile: string): string[] {
  if (USUAL_PROFILES.includes(profile)) return [];
  const result = "unless a proxy chooses a server by it, the routes are for the profile that the map was prepared with";
  return [`OSRM ignores the profile ${quotedText(profile)} in the address; ${result}`];
}

function describeEstimates(pairs: readonly string[]): string[] {
  if (pairs.length === 0) return [];
  const fault = `the server's table has a negative value ${pairs[0]}, and its route service gives no better`;
  return [`${fault}; such a distance is taken as the straight line, and such a time as 0 (${pairs.length} in all)`];
}

function spansOf([first, end]: Span, side: number): Span[] {
  const starts = Array.from({ length: Math.ceil((end - first) / side) }, (_, index) => first + index * side);
  return starts.map((start) => [start, Math.min(start + side, end)]);
}
