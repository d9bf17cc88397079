import type { KernelCall } from "../../engine/problem.js";
import { ALL_DAY, openingHours as hoursOf } from "../../model/hours.js";
import { DAY_SECONDS } from "../../model/rules.js";
import type { Clause } from "../clause.js";

export const openingHours: Clause = {
  calls({ state, facts, factoryOf }) {
    if (!facts.timed) return [];
    const periods = facts.portCounts.flatMap((_, factory) => {
      const hours = hoursOf(state.network.factories[factoryOf[factory]]);
      return hours === ALL_DAY ? [] : hours.map(([from, to]): KernelCall => ["addOpenPeriod", factory, from, to]);
    });
    return [["allocateOpeningHours", periods.length, state.now % DAY_SECONDS], ...periods];
  },
};
