import { expect, test } from "vitest";
import { handlesNothing, isService, type Visit } from "../../dist/model/state.js";
import { rulesOf } from "../../dist/settings/settings.js";
import { aimlessRun } from "../support/aimless-policy.js";
import { expectAgreement } from "./agreement.js";
import { SecondBySecond } from "./second-by-second.js";

const DAYS = Number(process.env.DOCKROUTE_PLANT_DAYS ?? 30);

test.each([{}, { mixedLoads: true }])(
  "on random days with every rule and %j, the simulator agrees with a simulation of each second",
  async (options) => {
    const everyVisit: Visit[] = [];
    const inRealYards = new Set<Visit>();
    for (let seed = 0; seed < DAYS; seed++) {
      const { instance, settings, day } = await aimlessRun(seed, options);
      const oracle = new SecondBySecond(instance, rulesOf(settings));
      oracle.play(day.epochs.map(({ plan }) => plan));
      expectAgreement(instance.name, day, oracle);
      expect(day.unassigned.map(({ id }) => id)).toEqual(oracle.totals().unassigned);
      everyVisit.push(...day.visits.flat());
      if (settings.parameters.emptyStopsDock === 0) for (const visit of day.visits.flat()) inRealYards.add(visit);
    }

    const cases: Record<string, (visit: Visit) => boolean> = {
      "called away from a gate": (visit) => handlesNothing(visit) && visit.queuesAt !== undefined,
      "passing by": (visit) => visit.leavesAt === visit.arrivesAt,
      "empty where that takes no port": (visit) => handlesNothing(visit) && inRealYards.has(visit),
      "at a port for nothing": (visit) => handlesNothing(visit) && isService(visit),
      "waiting and then queuing": ({ queuesAt = Infinity, startsAt }) => queuesAt < startsAt,
    };
    for (const [name, isCase] of Object.entries(cases))
      expect(everyVisit.filter(isCase).length, name).toBeGreaterThan(10);
  },
);
