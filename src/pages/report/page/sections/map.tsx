import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { clock } from "../../../../text/clock.js";
import type { Day } from "../../../parts/analysis/day.js";
import { busiestFirst } from "../../../parts/analysis/docks.js";
import { Steps } from "../../../parts/analysis/steps.js";
import { count } from "../../../parts/format.js";
import { type Geography, geographyOf, WHOLE_MAP, zoomedCamera } from "../../../parts/map/projection.js";
import { RunMap } from "../../../parts/map/run-map.js";
import { Section } from "../../../parts/widgets/markup.js";

const MINUTES_PER_SECOND = [5, 15, 60, 240];
const SLIDER_STEP_SECONDS = 60;

export function MapSection({ day }: { readonly day: Day }): VNode {
  const visited = useMemo(() => new Set(busiestFirst(day.runs)), [day]);
  const geography = useMemo(
    () => geographyOf(day.factories, (factory) => visited.size === 0 || visited.has(factory)),
    [day, visited],
  );
  const unplaced = [...visited].filter((factory) => !geography?.places[factory]).length;
  const about = geography
    ? "Where the vehicles were, with drives as straight lines. A ring is a factory with a stop that day."
    : "There is no map, because the factories have no longitude and latitude.";
  return (
    <Section id="map" title="Map" about={about}>
      {geography && unplaced > 0 && (
        <p class="notice">Left out for lack of coordinates: {count(unplaced, "factory", "factories")}.</p>
      )}
      {geography && <Player day={day} geography={geography} />}
    </Section>
  );
}

function Player({ day, geography }: { readonly day: Day; readonly geography: Geography }): VNode {
  const { span } = day;
  const [exactTime, setTime] = useState(() => mostTellingTime(day));
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const [speed, setSpeed] = useState(MINUTES_PER_SECOND[1]);
  const [camera, setCamera] = useState(WHOLE_MAP);
  const time = Math.min(exactTime, span.to);
  const isPlaying = wantsToPlay && time < span.to;

  useEffect(() => {
    if (!isPlaying) return undefined;
    let before: number | undefined;
    let request = requestAnimationFrame(function advance(now: number): void {
      const seconds = (now - (before ?? now)) / 1000;
      before = now;
      setTime((earlier) => earlier + seconds * speed * 60);
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [isPlaying, speed]);

  function togglePlay(): void {
    if (time >= span.to) setTime(span.from);
    setWantsToPlay(!isPlaying);
  }
  function slideTo(wanted: number): void {
    setWantsToPlay(false);
    setTime(wanted);
  }

  return (
    <>
      <div class="toolbar">
        <button type="button" class="primary" onClick={togglePlay}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <b class="clock">{clock(time, day.calendar)}</b>
        <input
          type="range"
          aria-label="Time of day"
          aria-valuetext={clock(time, day.calendar)}
          min={span.from}
          max={span.to}
          step={SLIDER_STEP_SECONDS}
          value={time}
          onInput={(event) => slideTo(event.currentTarget.valueAsNumber)}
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
          <RunMap key={run.index} {...{ day, run, time, geography, camera }} onCamera={setCamera} />
        ))}
      </div>
      <p class="hint">Drag to pan; Ctrl + wheel zooms. Keys: arrows pan, + and − zoom, 0 shows the whole map.</p>
    </>
  );
}

/** The map opens when most vehicles stand at docks, rather than on an empty night. */
function mostTellingTime({ runs, span }: Day): number {
  const stops = runs.flatMap(({ routes }) => routes.flat());
  const { times, values, peak } = Steps.counting(stops.map((stop) => ({ from: stop.arrivesAt, to: stop.leavesAt })));
  return Math.ceil((times[values.indexOf(peak)] ?? span.from) / SLIDER_STEP_SECONDS) * SLIDER_STEP_SECONDS;
}
