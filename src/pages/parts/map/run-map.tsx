import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Day, Run } from "../analysis/day.js";
import { busiestFirst } from "../analysis/docks.js";
import { clamp } from "../analysis/numbers.js";
import { type Point, penFor, useWidth } from "../widgets/canvas.js";
import { onKeys, useGestures } from "../widgets/gestures.js";
import { RunName, Swatch } from "../widgets/markup.js";
import { DockBoard } from "./dock-board.js";
import { drawMap } from "./draw.js";
import { fleetAt, STATUSES } from "./fleet.js";
import { type Camera, type Geography, Projection, WHOLE_MAP, zoomedCamera } from "./projection.js";

interface RunMapProps {
  readonly day: Day;
  readonly run: Run;
  readonly time: number;
  readonly geography: Geography;
  readonly camera: Camera;
  readonly onCamera: (change: (camera: Camera) => Camera) => void;
}

const KEY_PAN_PIXELS = 60;
const HOVER_PIXELS = 12;

export function RunMap({ day, run, time, geography, camera, onCamera }: RunMapProps): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(frame);
  const size = { x: width, y: Math.round(clamp(width, 300, 540)) };
  const projection = new Projection(geography, camera, size);
  const places = geography.places.map((place) => place && projection.toPixels(place));
  const visited = useMemo(() => busiestFirst([run]), [run]);
  const listed = useMemo(() => busiestFirst(day.runs).slice(0, day.runs.length === 1 ? 12 : 5), [day]);
  const fleet = fleetAt(run, time);

  useLayoutEffect(() => {
    if (!canvas.current || width === 0) return;
    drawMap(penFor(canvas.current, size.x, size.y), { projection, places, names: day.factoryNames, visited, fleet });
  });

  function describe({ x, y }: Point): string {
    const near = run.docks.filter(({ factory }) => {
      const place = places[factory];
      return place && Math.hypot(place.x - x, place.y - y) < HOVER_PIXELS;
    });
    const lines = near.map(
      ({ factory, ports, portsInUse, queue }) =>
        `${day.factoryNames[factory]}: ${portsInUse.at(time)} of ${ports ?? "unlimited"} ports in use, ${queue.at(time)} queuing`,
    );
    return lines.join("\n");
  }

  const pan = (by: Point): void => onCamera((now) => new Projection(geography, now, size).panned(by));
  const zoomBy = (factor: number) => (): void => onCamera((now) => zoomedCamera(now, factor));
  useGestures(canvas, {
    pan,
    zoom: (factor, around) => onCamera((now) => zoomedCamera(now, factor, projection.toKm(around))),
    hover: (point) => canvas.current?.setAttribute("title", describe(point)),
  });
  const onKeyDown = onKeys({
    ArrowLeft: () => pan({ x: KEY_PAN_PIXELS, y: 0 }),
    ArrowRight: () => pan({ x: -KEY_PAN_PIXELS, y: 0 }),
    ArrowUp: () => pan({ x: 0, y: KEY_PAN_PIXELS }),
    ArrowDown: () => pan({ x: 0, y: -KEY_PAN_PIXELS }),
    "+": zoomBy(2),
    "=": zoomBy(2),
    "-": zoomBy(0.5),
    "0": () => onCamera(() => WHOLE_MAP),
  });

  return (
    <figure class="run-map">
      {day.runs.length > 1 && <RunName run={run} />}
      <div
        ref={frame}
        class="map"
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map is worked with the keyboard
        tabIndex={0}
        aria-label={`Map of ${run.label}`}
        onKeyDown={onKeyDown}
      >
        <canvas ref={canvas} />
      </div>
      <div>
        <ul class="legend" aria-label={`Vehicles of ${run.label} at this time`}>
          {Object.entries(STATUSES)
            .filter(([status]) => status !== "waiting" || day.activities.includes(status))
            .map(([status, marker]) => (
              <li key={status}>
                <Swatch {...marker} />
                {fleet.filter((vehicle) => vehicle.status === status).length} {status}
              </li>
            ))}
        </ul>
        <DockBoard day={day} run={run} time={time} factories={listed} />
      </div>
    </figure>
  );
}
