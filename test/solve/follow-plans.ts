import { snapshotOf } from "../../dist/formats/json/snapshot-of.js";
import { createDispatcher, type LivePlan, simulate } from "../../dist/index.js";
import { isCompetitionDay } from "../../dist/model/competition-day.js";
import { allItemsOf } from "../../dist/model/state-faults.js";

/** Plays a day in which every driver does what the live dispatcher's `plan` says. It returns the answers too. */
export async function followPlans(instance, settings) {
  const dispatcher = await createDispatcher(instance.network, { threads: 1, ...settings });
  const factories = instance.network.factories.map(({ id }) => id);
  const answers: (LivePlan & { now: number })[] = [];
  function decide(state) {
    const items = new Map(allItemsOf(state).map((item) => [item.id, item]));
    const find = (ids) => ids.map((id) => items.get(id));
    const mayPark = !isCompetitionDay(instance, state.rules);
    const answer = dispatcher.plan(snapshotOf(state));
    answers.push({ ...answer, now: state.now });
    return answer.routes.map(({ stops }, vehicle) => {
      let place = state.vehicles[vehicle].at;
      return stops.flatMap(({ factory, unload, load, setsOutAt }) => {
        const parking = { factory: place, unload: [], load: [], parksUntil: setsOutAt };
        place = factories.indexOf(factory);
        const stop = { factory: place, unload: find(unload), load: find(load) };
        return setsOutAt !== undefined && mayPark ? [parking, stop] : [stop];
      });
    });
  }
  try {
    return { ...(await simulate(instance, { decide }, { rules: settings.parameters })), answers };
  } finally {
    dispatcher.close();
  }
}
