// Several builds or settings simulate the same day, each in a new process, taking turns epoch by epoch.
// A machine's speed drifts within seconds, and this way the drift meets them all alike.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { OperatorProfile } from "../../dist/engine/profile.js";
import { estimateMean } from "../../dist/experiments/suite/summary/statistics.js";
import type { Settings } from "../../dist/settings/settings.js";
import { figure } from "../../dist/text/cells.js";

export interface Side {
  /** A built copy of the package. */
  readonly root: string;
  readonly settings: Partial<Settings>;
}

export interface Outcome {
  readonly score: number;
  /** Of the whole day, without reading its tables. */
  readonly seconds: number;
  /** Of the same span. Unlike `seconds`, it leaves out the time in which other programs had the core. */
  readonly cpuSeconds: number;
  /** Of ruin and recreate. 0 unless the side is `countingSteps`. */
  readonly steps: number;
  readonly operators: readonly OperatorProfile[];
}

const PLAYER = fileURLToPath(new URL("player.ts", import.meta.url));

/** Returns a function that lets it simulate an epoch, and gives the outcome once the day is over. */
async function startPlayer(side: Side, folder: string): Promise<() => Promise<Outcome | undefined>> {
  const words = [...process.execArgv, PLAYER, JSON.stringify(side), folder];
  const player = spawn(process.execPath, words, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(player.stdout)[Symbol.asyncIterator]();
  async function answer(): Promise<Outcome | undefined> {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${side.root} failed to simulate ${folder}`);
    if (value === "") return undefined;
    player.stdin.end();
    return JSON.parse(value);
  }
  await answer();
  return () => {
    player.stdin.write(".");
    return answer();
  };
}

export async function duel(sides: readonly Side[], folder: string): Promise<Outcome[]> {
  const turns = await Promise.all(sides.map((side) => startPlayer(side, folder)));
  const outcomes = new Map<number, Outcome>();
  for (const order = [...sides.keys()]; outcomes.size < sides.length; order.reverse()) {
    for (const side of order.filter((index) => !outcomes.has(index))) {
      const outcome = await turns[side]();
      if (outcome) outcomes.set(side, outcome);
    }
  }
  return sides.map((_, side) => outcomes.get(side) as Outcome);
}

/** The geometric mean of some ratios, with its 95% margin. */
export function meanRatio(ratios: readonly number[]): string {
  const { mean, margin } = estimateMean(ratios.map(Math.log));
  const ratio = Math.exp(mean);
  return figure(ratio, 2) + (margin === undefined ? "" : ` ± ${figure(ratio * Math.sinh(margin), 2)}`);
}
