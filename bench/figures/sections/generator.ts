import { type Instance, type Order, readInstance, travelSeconds } from "../../../dist/index.js";
import { generate } from "../../command.js";
import { benchmarkDay } from "../../folders.js";
import { figure, mean, sum } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

type Range = readonly [least: number, most: number];

/** To load or unload a pallet under the competition's rules, which handle smaller items in proportion. */
const PALLET_SECONDS = 240;

const palletsOf = ({ pallets, smallPallets, boxes }: Order): number => pallets + smallPallets / 2 + boxes / 4;
const tripsOf = ({ network, orders }: Instance): number[] =>
  orders.map(({ pickup, delivery }) => travelSeconds(network, pickup, delivery));

/** Busiest first, in per cent of the ports' 24 hours. */
function handlingShares({ network, orders }: Instance): number[] {
  const seconds = network.factories.map(() => 0);
  for (const order of orders)
    for (const end of [order.pickup, order.delivery]) seconds[end] += PALLET_SECONDS * palletsOf(order);
  return seconds.map((one, factory) => (100 * one) / (86_400 * network.factories[factory].ports)).sort((a, b) => b - a);
}

const TRAITS: readonly (readonly [label: string, decimals: number, of: (day: Instance) => number])[] = [
  [
    "Factories that orders name",
    0,
    ({ orders }) => new Set(orders.flatMap(({ pickup, delivery }) => [pickup, delivery])).size,
  ],
  ["Lanes", 0, ({ orders }) => new Set(orders.map(({ pickup, delivery }) => `${pickup} ${delivery}`)).size],
  ["Handling at the busiest hub, % of its ports' 24 hours", 0, (day) => handlingShares(day)[0]],
  ["The same at the fourth busiest", 0, (day) => handlingShares(day)[3]],
  ["Mean order, pallets", 2, ({ orders }) => mean(orders.map(palletsOf))],
  ["Orders above 15 pallets, %", 1, ({ orders }) => 100 * mean(orders.map((order) => Number(palletsOf(order) > 15)))],
  ["Mean direct trip, s", 0, (day) => mean(tripsOf(day))],
  ["Longest direct trip, s", 0, (day) => Math.max(...tripsOf(day))],
  [
    "Mean of pallets × hours of direct trip",
    2,
    (day) => sum(tripsOf(day).map((trip, index) => (trip / 3600) * palletsOf(day.orders[index]))) / day.orders.length,
  ],
];

async function rangesOf(folders: readonly string[]): Promise<Range[]> {
  const days = await Promise.all(folders.map((folder) => readInstance(folder)));
  return TRAITS.map(([, , of]) => days.map(of)).map((values) => [Math.min(...values), Math.max(...values)]);
}

const rangeText = (range: Range, decimals: number): string =>
  [...new Set(range.map((end) => figure(end, decimals)))].join(" to ");

export const generator: Section<{ benchmark: Range[]; generated: Range[] }> = {
  name: "generator",
  title: "Generated days",
  minutes: 0.1,

  async measure({ benchmark, scratch, quick }) {
    const instances = quick ? [57] : [57, 58, 59, 60, 61, 62, 63, 64];
    const generated: string[] = [];
    for (const seed of quick ? [1] : [1, 2, 3, 4, 5])
      generated.push(await generate(scratch, { orders: 4000, vehicles: 100, factories: 150, seed }));
    return {
      benchmark: await rangesOf(instances.map((number) => benchmarkDay(benchmark, number))),
      generated: await rangesOf(generated),
    };
  },

  render: ({ benchmark, generated }) => [
    `The ranges are over the benchmark's instances 57 to 64, and over seeds 1 to 5 of
    \`dockroute generate --orders 4000 --vehicles 100 --factories 150\`.`,
    table([
      ["Trait", "Benchmark", "Generated"],
      ...TRAITS.map(([label, decimals], index) => [
        label,
        rangeText(benchmark[index], decimals),
        rangeText(generated[index], decimals),
      ]),
    ]),
    "The last row differs because the benchmark's large orders favour its long lanes, while the generator draws size and lane independently.",
  ],
};
