import { LEAST_SHARE, ratesOf } from "../../batch.js";
import { type Timing, timingRows, timingsOf } from "../../builds.js";
import { generate } from "../../command.js";
import { figure, whole } from "../../numbers.js";
import { benchmarkStates } from "../../states.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Figures {
  readonly vehicles: number;
  readonly openPieces: number;
  readonly timings: Timing[];
  /** Moves a second: by the kernel alone, `costsWith`, `costWith` and `setPlan`. */
  readonly evaluator: { vehicles: number; rates: number[] }[];
}

const roughly = (rate: number): string => whole(Number(rate.toPrecision(2)));

export const kernel: Section<Figures> = {
  name: "kernel",
  title: "The kernel",
  minutes: 0.5,

  async measure({ scratch, quick }) {
    const tinyDay = quick ? await generate(scratch, { orders: 60, vehicles: 5, factories: 10 }) : undefined;
    const states = await benchmarkStates(tinyDay);
    const { congested } = states;
    const timings = await timingsOf(congested);
    const evaluator: Figures["evaluator"] = [];
    for (const { state } of quick ? [congested] : Object.values(states))
      evaluator.push({ vehicles: state.vehicles.length, rates: await ratesOf(state, "wasm") });
    return { vehicles: congested.state.vehicles.length, openPieces: congested.openPieces, timings, evaluator };
  },

  render: ({ vehicles, openPieces, timings, evaluator }) => [
    `These are the timings of [\`npm run bench\`](development.md#timing-two-builds) on a congested state of a generated day, with
    ${vehicles} vehicles and ${whole(openPieces)} open pieces. The ratios compare the kernel's builds, and have 95% margins.`,
    table(timingRows(timings)),
    `The next table counts the moves that [the evaluator](library.md#the-evaluator) prices in a second of CPU time, in WebAssembly. A move
    relocates a piece under the terms of \`paper\`. The kernel alone prices the same moves when they are already in its
    memory and nothing is checked. The batch form, \`costsWith\`, should reach at least ${LEAST_SHARE} of that rate.`,
    table([
      ["Vehicles", "Kernel alone", "`costsWith`", "Share", "`costWith`", "`setPlan`"],
      ...evaluator.map(({ vehicles, rates: [alone, batch, ...others] }) => [
        `${vehicles}`,
        roughly(alone),
        roughly(batch),
        figure(batch / alone, 2),
        ...others.map(roughly),
      ]),
    ]),
  ],

  misses: ({ evaluator }) => [
    evaluator.some(({ rates: [alone, batch] }) => batch / alone < LEAST_SHARE) &&
      `costsWith is below ${LEAST_SHARE} of the kernel's rate`,
  ],
};
