import { readFileSync } from "node:fs";
import { counted, percent } from "../../numbers.js";
import { checkRoutes } from "../../rivals/check-routes.js";
import { problemsIn } from "../../rivals/flags.js";
import { askDockroute } from "../../rivals/solvers.js";
import type { Section } from "../section.js";

export const tours: Section<{ seconds: number; tours: number; optimal: number; worstGap: number }> = {
  name: "tours",
  title: "LIFO tours with known optima",
  minutes: 2,
  needs: { flags: "--tours DIR", isGiven: ({ tours }) => tours !== undefined },

  async measure({ tours = "", quick }) {
    const seconds = quick ? 0.2 : 4;
    const gaps: number[] = [];
    for (const problem of problemsIn([tours]).slice(0, quick ? 1 : undefined)) {
      const optimum = Number(readFileSync(problem.path.replace(/txt$/, "opt"), "utf8"));
      const { routes } = await askDockroute(problem, { seconds });
      const { roundedDistance } = checkRoutes(problem, routes, "lifo");
      console.error(`${problem.name}: ${roundedDistance}, and the optimum is ${optimum}`);
      gaps.push(roundedDistance / optimum - 1);
    }
    return { seconds, tours: gaps.length, optimal: gaps.filter((gap) => gap <= 0).length, worstGap: Math.max(...gaps) };
  },

  render: ({ seconds, tours, optimal, worstGap }) => [
    `These are the single-vehicle LIFO tours of type 2 by Li, Lim, Oon, Qin and Tu (2011), whose optima are known for legs that
    are rounded to whole units. With ${seconds} s for each, \`solve\` reaches the optimum on ${optimal} of ${counted(tours, "tour")}.
    ${optimal < tours ? `The worst is ${percent(worstGap, 2)} above its optimum.` : ""} A checker that shares no code with dockroute tests every plan.`,
  ],

  misses: ({ tours, optimal }) => [optimal < tours && `${counted(tours - optimal, "tour")} ended above the optimum`],
};
