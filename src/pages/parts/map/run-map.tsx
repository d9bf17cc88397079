import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Day, Run } from "../analysis/day.js";
import { describeDoors, worstFirst } from "../analysis/docks.js";
import { clamp } from "../analysis/numbers.js";
import type { Selecting } from "../selection.js";
import { type Point, penFor, useWidth } from "../widgets/canvas.js";
import { RunName, Swatch } from "../widgets/markup.js";
import { DockBoard } from "./dock-board.js";
import { drawMap } from "./draw.js";
import { describeWhereabouts, fleetAt, positionOf, STATUSES } from "./fleet.js";
import { type Camera, type Geography, Projection } from "./projection.js";
import { useCamera } from "./use-camera.js";
import { VehicleBoard } from "./vehicle-board.js";

interface RunMapProps extends Selecting {
  readonly day: Day;
  readonly run: Run;
  readonly time: number;
  readonly geography: Geography;
  readonly camera: Camera;
  readonly onCamera: (change: (camera: Camera) => Camera) => void;
}

const HOVER_PIXELS = 12;
const LISTED_SITES = 4;

export function RunMap({ day, run, time, geography, camera, onCamera, selection, onSelect }: RunMapProps): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(frame);
  const size = { x: width, y: Math.round(clamp(width, 300, 540)) };
  const projection = new Projection(geography, camera, size);
  const places = geography.places.map((place) => place && projection.toPixels(place));
  const visited = useMemo(() => worstFirst(run), [run]);
  const listed = useMemo(() => worstFirst(run, day.runs).slice(0, LISTED_SITES), [day, run]);
  const fleet = fleetAt(run, time);

  useLayoutEffect(() => {
    if (!canvas.current || width === 0) return;
    const names = { siteNames: day.factoryNames, vehicleNames: run.vehicles.map(({ id }) => id) };
    drawMap(penFor(canvas.current, size.x, size.y), {
      projection,
      places,
      visited,
      fleet,
      chosen: selection.vehicle,
      ...names,
    });
  });

  // A zoomed map follows the chosen vehicle when it leaves the picture, but lets the reader pan away.
  useLayoutEffect(() => {
    const chosen = fleet[selection.vehicle ?? -1];
    const centreKm = chosen && positionOf(geography.places, chosen);
    if (centreKm && width > 0 && !projection.shows(projection.toPixels(centreKm)))
      onCamera((now) => ({ ...now, centreKm }));
  }, [selection, time]);

  const isNear = (place: Point | undefined, { x, y }: Point): boolean =>
    place !== undefined && Math.hypot(place.x - x, place.y - y) < HOVER_PIXELS;
  const vehiclesNear = (point: Point): number[] =>
    [...fleet.keys()].filter((vehicle) => isNear(positionOf(places, fleet[vehicle]), point));

  function describe(point: Point): string {
    const sites = run.docks
      .filter(({ factory }) => isNear(places[factory], point))
      .map(
        ({ factory, ports, portsInUse, queue }) =>
          `${day.factoryNames[factory]}: ${portsInUse.at(time)} of ${describeDoors(ports)} in use, ${queue.at(time)} queuing`,
      );
    const vehicles = vehiclesNear(point).map(
      (vehicle) => `${run.vehicles[vehicle].id}: ${describeWhereabouts(day, fleet[vehicle])}`,
    );
    return [...sites, ...vehicles].join("\n");
  }

  const onKeyDown = useCamera(
    canvas,
    { geography, projection, onCamera },
    {
      tap: (point) => {
        const [vehicle] = vehiclesNear(point);
        if (vehicle !== undefined) onSelect({ vehicle });
      },
      hover: (point) => canvas.current?.setAttribute("title", describe(point)),
    },
  );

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
        <VehicleBoard {...{ day, run, fleet, selection, onSelect }} />
        <DockBoard day={day} run={run} time={time} factories={listed} />
      </div>
    </figure>
  );
}
