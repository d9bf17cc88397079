// A vehicle may make a single tour in place of daily shifts. The tour is one working day however long it lasts, and a
// vehicle that gets no work does not make it.
import type { Pause } from "./driver.js";
import type { Leg } from "./legs.js";
import type { TourBreak, Vehicle } from "./vehicle.js";

export function makesTour({ tourStartSeconds, tourEndSeconds, tourStops, breaks }: Vehicle): boolean {
  return (tourStartSeconds ?? tourEndSeconds ?? tourStops ?? breaks) !== undefined;
}

/** After its last window it starts at once, which breaks the rule. */
function startOfBreak({ windows }: TourBreak, time: number): number {
  return Math.max(time, windows.find(([, to]) => time <= to)?.[0] ?? time);
}

/** The driver takes each break as soon as it may, and drives until then. Its pause also holds any wait for it. */
export function legWithBreaks(breaks: readonly TourBreak[], setsOutAt: number, drivingSeconds: number): Leg {
  let [time, left] = [setsOutAt, drivingSeconds];
  const pauses = breaks.map((pause): Pause => {
    const startsAt = startOfBreak(pause, time);
    const driven = Math.min(left, startsAt - time);
    const stopsAt = time + driven;
    [time, left] = [startsAt + pause.seconds, left - driven];
    return { kind: "break", startsAt: stopsAt, endsAt: time };
  });
  return { arrivesAt: time + left, drivingSeconds, pauses };
}
