import type { DispatcherSettings } from "../../../dist/index.js";
import { type KeptPromises, keptPromises } from "../../live/kept-promises.js";
import { figure, percent, sum } from "../../numbers.js";
import { liveDays } from "../live-days.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

/** The totals of a kind's days, without `promiseSeconds` and with it. */
interface Pair {
  readonly free: KeptPromises;
  readonly bound: KeptPromises;
}

interface Figures {
  readonly effort: number;
  readonly plantDays: number;
  readonly promiseSeconds: number;
  readonly travelNoise: number;
  readonly travelMargin: number;
  readonly kinds: { name: string; exact: Pair; noisy: Pair }[];
}

/** The margin is the one that docs/live.md advises. */
const METHOD = { effort: 0.05, plantDays: 16, promiseSeconds: 1800, travelNoise: 0.2, travelMargin: 0.2 };
const LEAST_KEPT = { exact: 0.99, noisy: 0.92 };
const MOST_ADDED_DISTANCE = 0.1;
const MOST_FLAGS = 2;

const keptShare = ({ kept, orders }: KeptPromises): number => kept / orders;
const flagsOfAnOrder = ({ flags, orders }: KeptPromises): number => flags / orders;
const addedDistance = ({ free, bound }: Pair): number => bound.distanceKm / free.distanceKm - 1;

function totalOf(days: readonly KeptPromises[]): KeptPromises {
  const total = (key: keyof KeptPromises): number => sum(days.map((day) => day[key]));
  const [orders, kept, late, flags] = [total("orders"), total("kept"), total("late"), total("flags")];
  return { orders, kept, late, flags, distanceKm: total("distanceKm") };
}

function tableOf(kinds: Figures["kinds"], road: keyof typeof LEAST_KEPT): string {
  return table([
    ["Days", "By the first promise", "Flags for an order", "Late orders", "Added distance"],
    ...kinds.map(({ name, [road]: pair }) => {
      const both = (cell: (totals: KeptPromises) => string): string => `${cell(pair.bound)} (${cell(pair.free)})`;
      return [
        name,
        both((totals) => percent(keptShare(totals), 1)),
        both((totals) => figure(flagsOfAnOrder(totals), 1)),
        both(({ late, orders }) => percent(late / orders, 1)),
        percent(addedDistance(pair), 1),
      ];
    }),
  ]);
}

export const promises: Section<Figures> = {
  name: "promises",
  title: "Promises that bind",
  minutes: 2.5,

  async measure(context) {
    const { effort, plantDays, promiseSeconds, travelNoise, travelMargin } = METHOD;
    const kinds: Figures["kinds"] = [];
    for (const [name, days] of await liveDays(context, plantDays)) {
      const play = async (settings: Partial<DispatcherSettings>): Promise<KeptPromises> => {
        const results: KeptPromises[] = [];
        for (const day of days) results.push(await keptPromises(day, { effort, threads: 1, ...settings }));
        return totalOf(results);
      };
      const exact = { free: await play({}), bound: await play({ promiseSeconds }) };
      const free = await play({ parameters: { travelNoise } });
      const bound = await play({ promiseSeconds, parameters: { travelNoise, travelMargin } });
      kinds.push({ name, exact, noisy: { free, bound } });
    }
    return { ...METHOD, kinds };
  },

  render: ({ effort, plantDays, promiseSeconds, travelNoise, travelMargin, kinds }) => [
    `The control room of the last section plays each day with [\`promiseSeconds\`](live.md#promises-that-bind) at ${promiseSeconds}, and
    again with the default settings, which are in brackets. There an order's first \`deliveryAt\` stands for its promise. The
    days are the four even instances of each group and ${plantDays} generated plant days of 200 orders, at effort ${effort}
    with one seed. Arrivals are taken from the simulator's record. The added distance is that of all the days of a row, and
    is uncertain by a few percentage points. In the first table every trip takes its usual time.`,
    tableOf(kinds, "exact"),
    `In the second, \`travelNoise\` is ${travelNoise}, and the dispatcher with promises has a \`travelMargin\` of ${travelMargin}. It
    learns of a delay only when the vehicle is overdue.`,
    tableOf(kinds, "noisy"),
  ],

  misses: ({ kinds }) =>
    kinds.flatMap((kind) =>
      (["exact", "noisy"] as const).flatMap((road) => {
        const [days, pair] = [`${kind.name}, ${road}`, kind[road]];
        return [
          keptShare(pair.bound) < LEAST_KEPT[road] &&
            `${days}: under ${percent(LEAST_KEPT[road])} keep their first promise`,
          addedDistance(pair) > MOST_ADDED_DISTANCE &&
            `${days}: distance rises by over ${percent(MOST_ADDED_DISTANCE)}`,
          flagsOfAnOrder(pair.bound) > MOST_FLAGS && `${days}: an order is flagged over ${MOST_FLAGS} times`,
        ];
      }),
    ),
};
