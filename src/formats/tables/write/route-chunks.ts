import { type CsvValue, csvText } from "../../../files/csv-output.js";
import { distanceMetres, type Network, NO_ROUTE, travelSeconds } from "../../../model/instance.js";

/** One chunk for each factory, as a large network has millions of routes. A missing route has empty cells. */
export function* routeChunks(network: Network): Generator<string> {
  const { factories } = network;
  yield csvText([["route_code", "start_factory_id", "end_factory_id", "distance", "time"]]);
  let count = 0;
  for (const [from, start] of factories.entries()) {
    const rows: CsvValue[][] = [];
    for (const [to, end] of factories.entries()) {
      if (to === from) continue;
      const km = distanceMetres(network, from, to) / 1000;
      const seconds = travelSeconds(network, from, to);
      rows.push([`R${++count}`, start.id, end.id, ...(seconds === NO_ROUTE ? ["", ""] : [km, seconds])]);
    }
    yield csvText(rows);
  }
}
