import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { PlanDate } from "../analysis/dates.js";
import type { Day, Run } from "../analysis/day.js";
import { type Span, Steps } from "../analysis/steps.js";
import { count, when } from "../format.js";
import type { Selection } from "../selection.js";
import { type Geography, WHOLE_MAP, zoomedCamera } from "./projection.js";
import { RunMap } from "./run-map.js";
import { typedTime } from "./time-of-day.js";

const MINUTES_PER_SECOND = [5, 15, 60, 240];
const SLIDER_STEP_SECONDS = 60;

interface PlayerProps {
  readonly day: Day;
  readonly geography: Geography;
  readonly date?: PlanDate;
  /** The run that the selection belongs to. */
  readonly run: Run;
  readonly selection: Selection;
  readonly onSelect: (selection: Selection, run: Run) => void;
}

/** A map for each run, on one clock. */
export function MapPlayer({ day, geography, date, run: chosenRun, selection, onSelect }: PlayerProps): VNode {
  const { span } = date ?? day;
  const opening = useMemo(() => mostTellingTime(day, span), [day, span]);
  const [reached, setReached] = useState({ span, time: opening });
  const [typed, setTyped] = useState("");
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const [speed, setSpeed] = useState(MINUTES_PER_SECOND[1]);
  const [camera, setCamera] = useState(WHOLE_MAP);
  // Another date starts afresh, but a typed time holds for that too.
  const played = reached.span === span ? reached.time : opening;
  const asked = typedTime(day, typed, Math.min(played, span.to - 1));
  const time = asked ?? played;
  const isPlaying = wantsToPlay && reached.span === span && time < span.to;

  useEffect(() => {
    if (!isPlaying) return undefined;
    let before: number | undefined;
    let request = requestAnimationFrame(function advance(now: number): void {
      const seconds = (now - (before ?? now)) / 1000;
      before = now;
      setReached((earlier) => ({ span, time: Math.min(earlier.time + seconds * speed * 60, span.to) }));
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [isPlaying, speed, span]);

  function moveTo(wanted: number, shouldPlay: boolean): void {
    setReached({ span, time: wanted });
    setWantsToPlay(shouldPlay);
    setTyped("");
  }
  function type(text: string): void {
    setWantsToPlay(false);
    setTyped(text);
  }

  return (
    <>
      {geography.unplaced > 0 && (
        <p class="notice">Left out for lack of coordinates: {count(geography.unplaced, "site")}.</p>
      )}
      <div class="toolbar">
        <button type="button" class="primary" onClick={() => moveTo(time < span.to ? time : span.from, !isPlaying)}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <input
          type="text"
          class="typed-time"
          aria-label="Go to a time"
          placeholder="hh:mm"
          value={typed}
          aria-invalid={typed.trim() !== "" && asked === undefined}
          onInput={(event) => type(event.currentTarget.value)}
        />
        <b class={day.dates.length > 0 ? "clock dated" : "clock"}>{when(day, time)}</b>
        <input
          type="range"
          aria-label="Time of day"
          aria-valuetext={when(day, time)}
          min={span.from}
          max={span.to}
          step={SLIDER_STEP_SECONDS}
          value={time}
          onInput={(event) => moveTo(event.currentTarget.valueAsNumber, false)}
        />
        <select
          aria-label="Playback speed"
          value={speed}
          onChange={(event) => setSpeed(Number(event.currentTarget.value))}
        >
          {MINUTES_PER_SECOND.map((minutes) => (
            <option key={minutes} value={minutes}>
              {minutes} min a second
            </option>
          ))}
        </select>
        <button type="button" onClick={() => setCamera((now) => zoomedCamera(now, 2))}>
          Zoom in
        </button>
        <button type="button" onClick={() => setCamera((now) => zoomedCamera(now, 0.5))}>
          Zoom out
        </button>
        <button type="button" onClick={() => setCamera(WHOLE_MAP)}>
          Whole map
        </button>
      </div>
      <div class="columns">
        {day.runs.map((run) => (
          <RunMap
            key={run.index}
            {...{ day, run, time, geography, camera }}
            onCamera={setCamera}
            selection={run === chosenRun ? selection : {}}
            onSelect={(chosen) => onSelect(chosen, run)}
          />
        ))}
      </div>
      <p class="hint">
        Drives are straight lines, and a ring is a site with a stop. Drag to pan; Ctrl + wheel zooms. Keys: arrows pan,
        + and − zoom, 0 shows the whole map.
      </p>
    </>
  );
}

/** The map opens when most vehicles stand at docks, rather than on an empty night. */
function mostTellingTime({ runs }: Day, span: Span): number {
  const stops = runs
    .flatMap(({ routes }) => routes.flat())
    .filter(({ arrivesAt }) => span.from <= arrivesAt && arrivesAt < span.to);
  const { times, values, peak } = Steps.counting(stops.map((stop) => ({ from: stop.arrivesAt, to: stop.leavesAt })));
  return Math.ceil((times[values.indexOf(peak)] ?? span.from) / SLIDER_STEP_SECONDS) * SLIDER_STEP_SECONDS;
}
