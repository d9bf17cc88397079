import { GRID, INK, MUTED, PARKED, QUEUE_TEXT } from "../palette.js";
import { fitName, type Pen, type Point } from "../widgets/canvas.js";
import { STATUSES, type Status, type Whereabouts } from "./fleet.js";
import { type Box, LabelPlacer } from "./labels.js";
import type { Projection } from "./projection.js";

export interface Scene {
  readonly projection: Projection;
  /** By factory, in pixels. */
  readonly places: readonly (Point | undefined)[];
  readonly names: readonly string[];
  /** The factories with a stop, busiest first: the order in which labels get room. */
  readonly visited: readonly number[];
  readonly fleet: readonly Whereabouts[];
}

const MARKER_PIXELS = 3;
const LEAST_GRID_PIXELS = 60;
const MOST_LABELS = 30;
const MOST_NAME_PIXELS = 140;
const LABEL_HEIGHT = 15;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** From the factory outwards. */
const STANDING: readonly Status[] = ["at a port", "queuing", "waiting", "parked"];

/** How far from its factory the nth standing vehicle is drawn. */
const spiralRadius = (nth: number): number => 4.2 * Math.sqrt(nth + 2.5);

export function drawMap(pen: Pen, scene: Scene): void {
  const { places, visited, fleet } = scene;
  const corners = drawGrid(pen, scene.projection);
  pen.fillStyle = "#cfd6dd";
  for (const place of places) if (place) pen.fillRect(place.x - 1.5, place.y - 1.5, 3, 3);
  for (const vehicle of fleet) if (vehicle.from !== vehicle.to) drawDrive(pen, places, vehicle);

  const standing = places.map((): Status[] => []);
  for (const status of STANDING) {
    for (const vehicle of fleet)
      if (vehicle.status === status && vehicle.from === vehicle.to) standing[vehicle.to].push(status);
  }
  // Queues go on top, where factories lie close together.
  for (const status of ["parked", "waiting", "at a port", "queuing"] as const) {
    for (const [factory, place] of places.entries()) if (place) drawStanding(pen, place, standing[factory], status);
  }
  for (const factory of visited) if (places[factory]) drawFactory(pen, places[factory]);
  drawLabels(pen, scene, standing, corners);
}

/** Returns the room that the scale and the north arrow take. */
function drawGrid(pen: Pen, projection: Projection): Box[] {
  const { size, pixelsPerKm } = projection;
  const power = 10 ** Math.floor(Math.log10(LEAST_GRID_PIXELS / pixelsPerKm));
  const stepKm = power * ([1, 2, 5].find((step) => step * power * pixelsPerKm >= LEAST_GRID_PIXELS) ?? 10);
  const step = stepKm * pixelsPerKm;
  const origin = projection.toPixels({ x: 0, y: 0 });
  pen.fillStyle = GRID;
  for (let x = origin.x % step; x < size.x; x += step) pen.fillRect(Math.round(x), 0, 1, size.y);
  for (let y = origin.y % step; y < size.y; y += step) pen.fillRect(0, Math.round(y), size.x, 1);
  pen.fillStyle = MUTED;
  pen.fillRect(10, size.y - 12, step, 2);
  pen.fillText(`${Number(stepKm.toPrecision(1))} km`, 10, size.y - 22);
  pen.fillText("↑ north", 10, 14);
  const half = { x: (step + 14) / 2, y: 16 };
  return [half.y, size.y - half.y].map((y) => ({ centre: { x: half.x, y }, half }));
}

function drawDrive(pen: Pen, places: Scene["places"], { status, from, to, share }: Whereabouts): void {
  const start = places[from];
  const end = places[to];
  if (!start || !end) return;
  const at = { x: start.x + (end.x - start.x) * share, y: start.y + (end.y - start.y) * share };
  drawLine(pen, at, end, `${STATUSES.driving.colour}40`);

  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate(Math.atan2(end.y - start.y, end.x - start.x));
  pen.fillStyle = STATUSES[status].colour;
  pen.beginPath();
  pen.moveTo(6, 0);
  pen.lineTo(-4, 4);
  pen.lineTo(-4, -4);
  pen.fill();
  pen.restore();
}

function drawStanding(pen: Pen, place: Point, statuses: readonly Status[], drawn: Status): void {
  pen.fillStyle = STATUSES[drawn].colour;
  for (const [nth, status] of statuses.entries()) {
    if (status !== drawn) continue;
    const x = place.x + spiralRadius(nth) * Math.cos(nth * GOLDEN_ANGLE);
    const y = place.y + spiralRadius(nth) * Math.sin(nth * GOLDEN_ANGLE);
    pen.beginPath();
    if (STATUSES[status].shape === "dot") pen.arc(x, y, MARKER_PIXELS, 0, 2 * Math.PI);
    else pen.rect(x - MARKER_PIXELS, y - MARKER_PIXELS, 2 * MARKER_PIXELS, 2 * MARKER_PIXELS);
    pen.fill();
  }
}

function drawFactory(pen: Pen, { x, y }: Point): void {
  pen.beginPath();
  pen.arc(x, y, MARKER_PIXELS, 0, 2 * Math.PI);
  pen.fillStyle = "white";
  pen.fill();
  pen.strokeStyle = INK;
  pen.lineWidth = 1.2;
  pen.stroke();
}

/** Names the factories with the longest queues, then the busiest. `taken` are the map's other texts. */
function drawLabels(pen: Pen, scene: Scene, standing: readonly Status[][], taken: readonly Box[]): void {
  const { projection, places, names, visited } = scene;
  const { size } = projection;
  const inSight = visited
    .flatMap((factory) => {
      const centre = places[factory];
      if (!centre || centre.x < 0 || centre.x > size.x || centre.y < 0 || centre.y > size.y) return [];
      const radius = spiralRadius(standing[factory].length);
      const queue = standing[factory].filter((status) => status === "queuing").length;
      return { name: names[factory], queue, marker: { centre, half: { x: radius, y: radius } } };
    })
    .sort((a, b) => b.queue - a.queue);
  const placer = new LabelPlacer(
    size,
    inSight.map(({ marker }) => marker),
    taken,
  );
  pen.textAlign = "center";
  pen.lineJoin = "round";
  for (const { name, queue, marker } of inSight.slice(0, MOST_LABELS)) {
    const text = fitName(pen, name, MOST_NAME_PIXELS) + (queue > 0 ? `: ${queue} queuing` : "");
    const label = placer.place(marker, { x: pen.measureText(text).width / 2, y: LABEL_HEIGHT / 2 });
    if (!label) continue;
    pen.fillStyle = queue > 0 ? QUEUE_TEXT : MUTED;
    if (label.leaderEnd) drawLine(pen, marker.centre, label.leaderEnd, PARKED);
    pen.strokeStyle = "white";
    pen.lineWidth = 4;
    pen.strokeText(text, label.centre.x, label.centre.y);
    pen.fillText(text, label.centre.x, label.centre.y);
  }
}

function drawLine(pen: Pen, from: Point, to: Point, colour: string): void {
  pen.strokeStyle = colour;
  pen.lineWidth = 1;
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  pen.stroke();
}
