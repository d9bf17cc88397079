import { GRID, INK, MUTED, PAPER } from "../palette.js";
import type { Pen, Point } from "../widgets/canvas.js";
import { drawLabels } from "./draw-labels.js";
import { positionOf, STATUSES, type Status, type Whereabouts } from "./fleet.js";
import type { Box } from "./labels.js";
import type { Projection } from "./projection.js";
import { drawLine, type Scene, spiralRadius } from "./scene.js";

const MARKER_PIXELS = 3;
const LEAST_GRID_PIXELS = 60;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** From the factory outwards. */
const STANDING: readonly Status[] = ["at a door", "queuing", "waiting", "parked"];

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
  for (const status of ["parked", "waiting", "at a door", "queuing"] as const) {
    for (const [factory, place] of places.entries()) if (place) drawStanding(pen, place, standing[factory], status);
  }
  for (const factory of visited) if (places[factory]) drawFactory(pen, places[factory]);
  drawLabels(pen, scene, corners);
}

/** Returns the room that the scale and the north arrow take. */
export function drawGrid(pen: Pen, projection: Projection): Box[] {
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

function drawDrive(pen: Pen, places: Scene["places"], whereabouts: Whereabouts): void {
  const { status, from, to } = whereabouts;
  const [start, end, at] = [places[from], places[to], positionOf(places, whereabouts)];
  if (!start || !end || !at) return;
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

export function drawFactory(pen: Pen, { x, y }: Point): void {
  pen.beginPath();
  pen.arc(x, y, MARKER_PIXELS, 0, 2 * Math.PI);
  pen.fillStyle = PAPER;
  pen.fill();
  pen.strokeStyle = INK;
  pen.lineWidth = 1.2;
  pen.stroke();
}
