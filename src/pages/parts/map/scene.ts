// What one picture of the map holds, and what its markers and its labels both need.
import type { Pen, Point } from "../widgets/canvas.js";
import type { Whereabouts } from "./fleet.js";
import type { Projection } from "./projection.js";

export interface Scene {
  readonly projection: Projection;
  /** By site, in pixels. */
  readonly places: readonly (Point | undefined)[];
  readonly siteNames: readonly string[];
  /** The sites with a stop, in the order in which their labels get room. */
  readonly visited: readonly number[];
  readonly fleet: readonly Whereabouts[];
  readonly vehicleNames: readonly string[];
  readonly chosen: number | undefined;
}

/** How far from its site the nth standing vehicle is drawn. */
export const spiralRadius = (nth: number): number => 4.2 * Math.sqrt(nth + 2.5);

export function drawLine(pen: Pen, from: Point, to: Point, colour: string): void {
  pen.strokeStyle = colour;
  pen.lineWidth = 1;
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  pen.stroke();
}
