import { percent, whole } from "../../numbers.js";
import { type LoadFigures, loadTest, OVERLOAD } from "../../serve/load-test.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

const MOST_ADDED_MILLISECONDS = 20;
const MOST_HEALTH_MILLISECONDS = 100;
const MOST_MEMORY_GROWTH = 0.1;

const FULL = { vehicles: 100, openOrders: 300, decisions: 100, overloadSeconds: 8, requests: 1500 };
const QUICK = { vehicles: 5, openOrders: 10, decisions: 4, overloadSeconds: 0.5, requests: 60 };

export const service: Section<LoadFigures & { vehicles: number; openOrders: number; requests: number }> = {
  name: "service",
  title: "The HTTP service",
  minutes: 1,

  async measure({ scratch, quick }) {
    const size = quick ? QUICK : FULL;
    const { vehicles, openOrders, requests } = size;
    return { vehicles, openOrders, requests, ...(await loadTest(size, scratch)) };
  },

  render: ({ vehicles, openOrders, requests, decision, added, health, megabytes }) => [
    `A client on the same machine sends a snapshot of ${vehicles} vehicles and ${openOrders} open orders, with the memory of half a day.
    The search is kept very short, so that it hides little of what the service adds. Under ${OVERLOAD} times the load that the
    server can answer, every request must get status 200 or 503.`,
    table([
      ["What", "Result"],
      ["A decision in the library, median", `${whole(decision)} ms`],
      ["What the service and the client's JSON add, median", `${whole(added)} ms`],
      ["`/healthz` under overload, median", `${whole(health.median)} ms`],
      ["`/healthz` under overload, slowest", `${whole(health.slowest)} ms`],
      [
        `Median memory in the second and the last fifth of ${whole(requests)} requests`,
        `${megabytes.map(whole).join(" and ")} MB`,
      ],
    ]),
  ],

  misses: ({ added, health, megabytes: [early, late] }) => [
    added > MOST_ADDED_MILLISECONDS && `it adds over ${MOST_ADDED_MILLISECONDS} ms to a decision`,
    health.slowest >= MOST_HEALTH_MILLISECONDS && `/healthz took ${MOST_HEALTH_MILLISECONDS} ms or more`,
    late / early - 1 > MOST_MEMORY_GROWTH && `its memory grew by over ${percent(MOST_MEMORY_GROWTH)}`,
  ],
};
