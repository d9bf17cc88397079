// The fixed days of the quality gate. No tuning may use them: the instances are even, and the networks its own.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { GROUP_SIZE } from "../../dist/experiments/benchmark/instances.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { type Instance, readInstance } from "../../dist/index.js";
import { type DoorlessKind, doorlessDay } from "../days/doorless-days.js";
import { drawDay } from "../days/draw-day.js";
import { DAY_KINDS, type DayKind } from "../days/kinds.js";
import { dayDataOf } from "./day-data.js";
import type { Play } from "./play.js";

export interface BasketKind {
  readonly name: string;
  /** How many plays the quick form has. */
  readonly quickPlays: number;
  /** Why no build can play it here. */
  readonly absence?: string;
  /** Each index is another seed, and mostly another day. */
  play(index: number): Promise<Play>;
}

const EFFORT = 0.1;
const FIRST_NETWORK = 9000;
const PLAYS = 6;
/** Fewer where a day takes several seconds; more for `busy`, whose score varies most and is the easiest to harm. */
const OTHER_PLAYS: Readonly<Record<string, number>> = {
  "group-7": 3,
  "group-8": 3,
  mixed: 3,
  "next-day": 3,
  "busy-week": 3,
  busy: 16,
};
const GROUPS = 8;
/** From ample to far too small, around each kind's own fleet. */
const FLEETS = { busy: [20, 14, 11, 8], city: [34, 27, 16] };
const PLANT = { orders: 200, vehicles: 14, factories: 30, plant: true };

const NOISY = { travelNoise: 0.2, handlingNoise: 0.1, travelMargin: 0.2 };

const PAIRS: DoorlessKind = { orders: 150, vehicles: 50, jobShares: [0, 0], windowSeconds: 3600, loading: "any" };
const DOORLESS: Readonly<Record<string, readonly [DoorlessKind, Play["goals"]]>> = {
  pairs: [PAIRS, { hard: true }],
  // The score must show a vehicle saved.
  "pairs-fewest": [
    { ...PAIRS, fixedCost: 1000 },
    { hard: true, fewestVehicles: true },
  ],
  jobs: [{ ...PAIRS, orders: 300, vehicles: 70, jobShares: [0.7, 0.2] }, { hard: true }],
};

type DayAt = (index: number) => Instance | Promise<Instance>;

function kindOf(name: string, dayAt: DayAt, rules: Play["rules"] = {}, command: Play["command"] = "run"): BasketKind {
  return {
    name,
    quickPlays: OTHER_PLAYS[name] ?? PLAYS,
    play: async (index) => ({ command, day: dayDataOf(await dayAt(index)), seed: index + 1, effort: EFFORT, rules }),
  };
}

function generated(name: string, kind: DayKind, command?: Play["command"]): BasketKind {
  return kindOf(name, (index) => drawDay(kind, FIRST_NETWORK + index, 0), kind.rules, command);
}

function doorless([name, [kind, goals]]: [string, (typeof DOORLESS)[string]]): BasketKind {
  const dayAt = (index: number): Play["day"] => doorlessDay(kind, FIRST_NETWORK + index);
  return {
    name,
    quickPlays: PLAYS,
    play: async (index) => ({ command: "solve", day: dayAt(index), seed: index + 1, effort: EFFORT, rules: {}, goals }),
  };
}

function benchmarkGroup(folder: string, group: number): BasketKind {
  const pathOf = (index: number): string =>
    join(folder, `instance_${GROUP_SIZE * (group - 1) + 2 + ((2 * index) % GROUP_SIZE)}`);
  const kind = kindOf(`group-${group}`, (index) => readInstance(pathOf(index)));
  return existsSync(pathOf(0)) ? kind : { ...kind, absence: `there is no ${pathOf(0)}; see --benchmark` };
}

export function basketOf(benchmarkFolder: string): BasketKind[] {
  const plantDay: DayAt = (index) => generateInstance({ ...PLANT, seed: FIRST_NETWORK + index });
  return [
    ...Array.from({ length: GROUPS }, (_, index) => benchmarkGroup(benchmarkFolder, index + 1)),
    ...Object.entries(DAY_KINDS).map(([name, kind]) => generated(name, kind)),
    ...(["busy", "city"] as const).flatMap((name) =>
      FLEETS[name].map((vehicles) => generated(`${name}-fleet-${vehicles}`, { ...DAY_KINDS[name], vehicles })),
    ),
    ...(["run", "solve", "plan"] as const).map((command) => kindOf(`plant-${command}`, plantDay, {}, command)),
    kindOf("plant-noisy", plantDay, NOISY),
    generated("shuttles-solve", DAY_KINDS.shuttles, "solve"),
    generated("busy-solve", DAY_KINDS.busy, "solve"),
    ...Object.entries(DOORLESS).map(doorless),
  ];
}
