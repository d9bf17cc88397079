import type { KernelCall } from "../../engine/problem.js";
import { secondsPerDay, shiftOf, workDayStart } from "../../model/hours.js";
import type { Clause } from "../clause.js";

export const shifts: Clause = {
  calls({ state: { now, vehicles }, facts }) {
    if (!facts.timed) return [];
    const calls = vehicles.map(
      ({ vehicle }, index): KernelCall => [
        "setShift",
        index,
        workDayStart(vehicle, now) - now,
        secondsPerDay(shiftOf(vehicle)),
      ],
    );
    return [["allocateShifts"], ...calls];
  },
};
