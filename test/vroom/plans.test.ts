import { expect, test } from "vitest";
import { drawVroomProblem } from "../../bench/days/vroom-problem.js";
import { solveVroom } from "../../dist/index.js";
import { expectSound, optimumOf } from "./rules.js";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed + 1);

test.each(seeds(40))("tiny problem %i gets the plan that brute force finds", async (seed) => {
  const problem = drawVroomProblem(seed, { tasks: 5, vehicles: 2, chance: 0.7 });
  const { cost, ...ranks } = optimumOf(problem);
  const answer = await solveVroom(problem, { effort: 0.1, threads: 1 });
  expect(expectSound(problem, answer)).toEqual({ ...ranks, cost: expect.closeTo(cost, 3) });
});

test.each(seeds(8))("problem %i, with every key, gets a sound answer", async (seed) => {
  const problem = drawVroomProblem(seed, { tasks: 40, vehicles: 5, chance: 1 });
  const { served } = expectSound(problem, await solveVroom(problem, { effort: 0.02, threads: 1 }));
  expect(served).toBeGreaterThan(15);
});
