import { readInstance } from "../../../dist/index.js";
import { generate } from "../../command.js";
import { figure, whole } from "../../numbers.js";
import { slowestDecision } from "../../time-limits/decision.js";
import { largestSnapshot, type SnapshotTimes } from "../../time-limits/snapshot.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Figures {
  readonly limit: number;
  readonly orders: number;
  readonly decisionSeconds: number;
  readonly tooManyOrders: number;
  readonly snapshots: (SnapshotTimes & { vehicles?: number; factories?: number })[];
}

const MOST_OVERRUN = 1.5;
const FLEETS = [
  { vehicles: 20, factories: 20 },
  { vehicles: 100, factories: 150, plant: true },
  { vehicles: 2000, factories: 1000 },
];

export const limits: Section<Figures> = {
  name: "limits",
  title: "Time limits",
  minutes: 0.6,

  async measure({ scratch, quick }) {
    const [limit, orders, tooManyOrders] = quick ? [0.05, 100, 3000] : [1, 2000, 200_000];
    const oneVehicle = await readInstance(await generate(scratch, { orders, vehicles: 1, factories: 150 }));
    const decisionSeconds = await slowestDecision(oneVehicle, limit);
    const snapshots: Figures["snapshots"] = [];
    for (const { vehicles, factories, plant } of quick ? FLEETS.slice(0, 2) : FLEETS) {
      const day = await readInstance(await generate(scratch, { orders, vehicles, factories, plant }));
      snapshots.push({ vehicles, factories, ...(await largestSnapshot(day, tooManyOrders, limit)) });
    }
    return { limit, orders, decisionSeconds, tooManyOrders, snapshots };
  },

  render: ({ limit, orders, decisionSeconds, tooManyOrders, snapshots }) => [
    `With \`--time-limit ${limit}\` and ${whole(orders)} orders released at once to a single vehicle, the slowest of each policy's first four
    decisions takes at most ${figure(decisionSeconds, 2)} s.`,
    `Under the same limit, a live dispatcher is given a snapshot of ${whole(tooManyOrders)} open orders, which it refuses. The snapshot then
    shrinks in steps of 5% until it is accepted, and \`anticipate\` and \`paper\` each plan it twice.`,
    table([
      ["Vehicles", "Factories", "Seconds to refuse", "Orders accepted", "Slowest plan, s"],
      ...snapshots.map((one) => [
        whole(one.vehicles),
        whole(one.factories),
        figure(one.refusalSeconds, 2),
        whole(one.orders),
        figure(one.planSeconds, 2),
      ]),
    ]),
  ],

  misses: ({ limit, decisionSeconds, snapshots }) => [
    decisionSeconds > MOST_OVERRUN * limit && `a decision took over ${MOST_OVERRUN} times its limit`,
    snapshots.some(({ planSeconds }) => planSeconds > limit) && "a live plan took longer than its limit",
  ],
};
