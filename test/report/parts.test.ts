// What a second page calls, with nothing of the report.
import { expect, test } from "vitest";
import { datesOf } from "../../src/pages/parts/analysis/dates.js";
import { analyse } from "../../src/pages/parts/analysis/day.js";
import { typedTime } from "../../src/pages/parts/map/time-of-day.js";
import { layoutOf, spotAt } from "../../src/pages/parts/timeline/geometry.js";
import { rowTop, xOf } from "../../src/pages/parts/timeline/layout.js";
import { crowdedDay, inTurn, solve } from "./support.js";

const HOUR = 3600;

test.each([false, true])(
  "a point of the timeline gives back the stop that is drawn there (thin rows: %s)",
  async (isCompact) => {
    const solution = await solve(crowdedDay(1, 20), inTurn(3));
    const day = analyse(solution.instance, [{ ...solution, label: "plan" }]);
    const [run] = day.runs;
    const layout = layoutOf(
      day,
      run,
      { shown: day.span, isCompact },
      { width: 900, mostHeight: 400, scrollTop: isCompact ? 0 : 100 },
    );
    const found = new Set();
    for (const [vehicle, route] of solution.visits.entries()) {
      const y = rowTop(layout, vehicle) + 1;
      for (const [place, { arrivesAt, leavesAt }] of route.entries()) {
        const spots = [arrivesAt + 1, leavesAt - 1].map((time) => spotAt(layout, run, {}, { x: xOf(layout, time), y }));
        const isInSight = y >= layout.headHeight && y < 400;
        const expected = [place, place + 1].map((gap) => ({ vehicle, gap, stop: { place } }));
        expect(spots).toMatchObject(isInSight ? expected : [undefined, undefined]);
        found.add(isInSight);
      }
    }
    expect(found.size).toBe(isCompact ? 1 : 2);
  },
);

test("dates follow the clock on the wall, and a night's work is on both of its dates", () => {
  // The clocks go forward at 02:00 on the second day, which therefore has 23 hours.
  const calendar = { firstDay: "2027-03-27", timeZone: "Europe/Berlin" };
  const span = (from, to) => ({ from: from * HOUR, to: to * HOUR });
  expect(datesOf([span(80.5, 81.5), span(22.5, 28), span(23, 25), span(40, 47)], span(22, 82), calendar)).toEqual([
    { whole: span(0, 24), span: span(22, 24) },
    { whole: span(24, 47), span: span(24, 47) },
    { whole: span(71, 95), span: span(80, 82) },
  ]);
  expect(datesOf([span(1, 30)], span(0, 30), undefined)).toEqual([]);
});

test("a time is read as people type it", () => {
  const day = { dates: [], span: { from: 6 * HOUR, to: 28 * HOUR } };
  const hoursOf = (text) => typedTime(day, text, 0) / HOUR;
  expect(["10:30", "1030", "930", "9", "14", " 7.15 ", "2:30 PM", "02:30", "07:00 +1d"].map(hoursOf)).toEqual([
    10.5, 10.5, 9.5, 9, 14, 7.25, 14.5, 26.5, 31,
  ]);
  for (const text of ["", "25:00", "10:61", "noon"]) expect(typedTime(day, text, 0)).toBeUndefined();
});
