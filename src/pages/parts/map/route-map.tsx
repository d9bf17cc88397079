// A plan's routes on a map, without a clock.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { handlesNothing } from "../../../model/state.js";
import { type PlanDate, touches } from "../analysis/dates.js";
import type { Day, Run } from "../analysis/day.js";
import { type Route, spanOf } from "../analysis/routes.js";
import { ACCENT, BOLD_FONT, INK, MUTED, SMALL_FONT, TROUBLE } from "../palette.js";
import { chosenOrder, chosenStop, isInFocus, type Selecting, type Selection } from "../selection.js";
import { fitName, type Pen, type Point, penFor, useHeight, useWidth } from "../widgets/canvas.js";
import { drawFactory, drawGrid } from "./draw.js";
import { type Caption, drawCaptions } from "./draw-labels.js";
import { LabelPlacer } from "./labels.js";
import { type Geography, Projection, WHOLE_MAP, zoomedCamera } from "./projection.js";
import { useCamera } from "./use-camera.js";

interface RouteMapProps extends Selecting {
  readonly day: Day;
  readonly run: Run;
  readonly geography: Geography;
  /** Only its drives are drawn. */
  readonly date: PlanDate | undefined;
}

type Places = readonly (Point | undefined)[];

const REACH_PIXELS = 10;
const MOST_NAMED_SITES = 6;
const MOST_NAME_PIXELS = 130;
const MARKER = { x: 4, y: 4 };

export function RouteMap(props: RouteMapProps): VNode {
  const { day, run, geography, date, onSelect } = props;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [camera, onCamera] = useState(WHOLE_MAP);
  const size = { x: useWidth(frame), y: useHeight(frame) };
  const projection = new Projection(geography, camera, size, 22);
  const places = geography.places.map((place) => place && projection.toPixels(place));
  const routes = useMemo(
    () => run.routes.map((route) => route.filter((stop) => !date || touches(date, spanOf(stop)))),
    [run, date],
  );
  useLayoutEffect(() => {
    if (canvas.current && size.x > 0) draw(penFor(canvas.current, size.x, size.y), props, projection, places, routes);
  }, [routes, props.selection, camera, size.x, size.y, INK]);

  function choiceAt(point: Point): Selection | undefined {
    const reaches = places.map((place) => (place ? Math.hypot(place.x - point.x, place.y - point.y) : Infinity));
    const nearest = reaches.reduce((best, reach, site) => (reach < reaches[best] ? site : best), 0);
    if (reaches[nearest] < REACH_PIXELS) return { factory: nearest };
    const leg = routes.flat().find(({ origin, factory }) => isOnLeg(point, places[origin], places[factory]));
    return leg && { vehicle: leg.vehicle };
  }
  const onKeyDown = useCamera(
    canvas,
    { geography, projection, onCamera },
    {
      tap: (point) => onSelect(choiceAt(point) ?? {}),
      hover: (point) => {
        const { factory = -1, vehicle = -1 } = choiceAt(point) ?? {};
        canvas.current?.setAttribute("title", day.factoryNames[factory] ?? run.vehicles[vehicle]?.id ?? "");
      },
    },
  );
  const zoomButton = (sign: string, label: string, factor: number): VNode => (
    <button type="button" aria-label={label} title={label} onClick={() => onCamera((now) => zoomedCamera(now, factor))}>
      {sign}
    </button>
  );
  return (
    <div class="route-map">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the map is worked with the keyboard */}
      <div ref={frame} class="map" role="application" tabIndex={0} aria-label="Map of the routes" onKeyDown={onKeyDown}>
        <canvas ref={canvas} />
      </div>
      <div class="map-buttons">
        {zoomButton("+", "Zoom the map in", 2)}
        {zoomButton("−", "Zoom the map out", 0.5)}
        {camera !== WHOLE_MAP && (
          <button type="button" onClick={() => onCamera(WHOLE_MAP)}>
            All
          </button>
        )}
      </div>
    </div>
  );
}

function isOnLeg({ x, y }: Point, from: Point | undefined, to: Point | undefined): boolean {
  if (!from || !to) return false;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy);
  return share > 0 && share < 1 && Math.hypot(from.x + share * dx - x, from.y + share * dy - y) < REACH_PIXELS / 3;
}

function draw(pen: Pen, props: RouteMapProps, projection: Projection, places: Places, routes: readonly Route[]): void {
  const { day, run, selection } = props;
  const corners = drawGrid(pen, projection);
  const stops = routes.flat();
  const planned = chosenOrder(run, selection);
  const own = routes[selection.vehicle ?? -1] ?? [];
  const legs = new Map(
    stops.map(({ origin, factory }) => [
      `${Math.min(origin, factory)} ${Math.max(origin, factory)}`,
      [origin, factory],
    ]),
  );
  pen.globalAlpha = own.length > 0 || planned ? 0.18 : 0.5;
  pen.strokeStyle = MUTED;
  for (const [from, to] of legs.values()) drawLeg(pen, places[from], places[to], 1, false);
  pen.strokeStyle = ACCENT;
  for (const stop of own) {
    pen.globalAlpha = isInFocus(run, selection, stop) ? 1 : 0.4;
    drawLeg(pen, places[stop.origin], places[stop.factory], 2, true);
  }
  pen.globalAlpha = 1;
  const ends = planned ? [planned.order.pickup, planned.order.delivery] : [];
  if (planned?.parts.length === 0) {
    pen.strokeStyle = TROUBLE;
    pen.setLineDash([5, 3]);
    drawLeg(pen, places[ends[0]], places[ends[1]], 2, true);
    pen.setLineDash([]);
  }

  const visits = new Map<number, number>();
  for (const { factory } of stops) visits.set(factory, (visits.get(factory) ?? 0) + 1);
  const chosen = [chosenStop(run, selection)?.factory ?? selection.factory ?? [], ...ends].flat();
  const shown = [...new Set([...chosen, ...visits.keys()])];
  pen.fillStyle = MUTED;
  for (const place of places) if (place) pen.fillRect(place.x - 1, place.y - 1, 2, 2);
  const markers = new Map(
    shown.flatMap((site) => (places[site] ? [[site, { centre: places[site], half: MARKER }]] : [])),
  );
  for (const { centre } of markers.values()) drawFactory(pen, centre);
  for (const site of chosen) drawDot(pen, places[site]);

  const work = own.filter((stop) => !handlesNothing(stop));
  const busiest = [...visits]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_NAMED_SITES)
    .map(([site]) => site);
  const named = [...chosen, ...(work.length > 0 ? work.map(({ factory }) => factory) : busiest)];
  const captions = [...new Set(named)].flatMap((site): Caption[] => {
    const marker = markers.get(site);
    if (!marker || !projection.shows(marker.centre)) return [];
    const isChosen = chosen.includes(site);
    const text = fitName(pen, day.factoryNames[site], MOST_NAME_PIXELS);
    return [{ marker, text, colour: isChosen ? INK : MUTED, font: isChosen ? BOLD_FONT : SMALL_FONT }];
  });
  drawCaptions(
    pen,
    new LabelPlacer(
      projection.size,
      captions.map(({ marker }) => marker),
      corners,
    ),
    captions,
  );
}

function drawLeg(pen: Pen, from: Point | undefined, to: Point | undefined, width: number, hasArrow: boolean): void {
  if (!from || !to) return;
  pen.lineWidth = width;
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  if (hasArrow && Math.hypot(to.x - from.x, to.y - from.y) > 3 * REACH_PIXELS) {
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const tip = { x: from.x + 0.6 * (to.x - from.x), y: from.y + 0.6 * (to.y - from.y) };
    for (const side of [-0.5, 0.5]) {
      pen.moveTo(tip.x, tip.y);
      pen.lineTo(tip.x - 7 * Math.cos(angle + side), tip.y - 7 * Math.sin(angle + side));
    }
  }
  pen.stroke();
}

function drawDot(pen: Pen, place: Point | undefined): void {
  if (!place) return;
  pen.fillStyle = INK;
  pen.beginPath();
  pen.arc(place.x, place.y, MARKER.x + 1, 0, 2 * Math.PI);
  pen.fill();
}
