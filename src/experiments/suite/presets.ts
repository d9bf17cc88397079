import type { Sweep } from "./variants.js";

export interface Preset {
  readonly about: string;
  readonly sweep: Sweep;
  /** Which published scores stand beside ours: the paper's own for each pair of weights, or those of all methods. */
  readonly published: "weights" | "methods" | "instances";
}

const LAMBDA3 = [0, 0.25, 0.5, 0.75];
const LAMBDA4 = [0, 5, 10];

function weights(about: string, lambda3: number[], lambda4: number[]): Preset {
  return { about, sweep: { policies: ["paper"], parameters: { lambda3, lambda4 } }, published: "weights" };
}

export const PRESETS = {
  lambda3: weights("the penalty for waiting at a dock", LAMBDA3, [0]),
  lambda4: weights("the penalty for idle vehicles", [0], LAMBDA4),
  grid: weights("every pair of both penalties", LAMBDA3, LAMBDA4),
  comparison: { about: "group means beside six methods", sweep: { policies: ["paper"] }, published: "methods" },
  nine: {
    about: "the nine instances with scores of method Hierarchical",
    sweep: { policies: ["paper"] },
    published: "instances",
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
