// Where the map's labels go. No drawing here.
import type { Point } from "../widgets/canvas.js";

export interface Box {
  readonly centre: Point;
  readonly half: Point;
}

export interface Label extends Box {
  /** For a label that stands apart: a line leads from its marker to here. */
  readonly leaderEnd?: Point;
}

/** Between a marker and its label, in pixels. The nearest free place is taken. All but the first have a line. */
const GAPS = [4, 18, 32, 48, 66, 90];
/** Beside the marker first, then round about it. */
const DIRECTIONS = [0, 20, -20, 40, -40, 60, -60, 90].flatMap((degrees) => {
  const [x, y] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
  return [
    { x, y },
    { x: -x, y: -y },
  ];
});
/** Two labels on one line must not read as one. */
const SIDE_MARGIN = 3;
const LEADER_STEP = 4;

function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.centre.x - b.centre.x) < a.half.x + b.half.x && Math.abs(a.centre.y - b.centre.y) < a.half.y + b.half.y
  );
}

/** Gives out room on a map. No label covers a marker, another label or the line to one. */
export class LabelPlacer {
  private readonly taken: Box[];
  private readonly labels: Box[] = [];

  constructor(
    private readonly size: Point,
    private readonly markers: readonly Box[],
    otherTexts: readonly Box[],
  ) {
    this.taken = [...markers, ...otherTexts];
  }

  /** Undefined if there is no room near the marker. */
  place(marker: Box, textHalf: Point): Label | undefined {
    const half = { x: textHalf.x + SIDE_MARGIN, y: textHalf.y };
    // In a crowd, only a line tells whose label it is.
    const isCrowded = this.markers.some((other) => other !== marker && overlap(marker, other));
    for (const gap of GAPS.slice(isCrowded ? 1 : 0)) {
      for (const direction of DIRECTIONS) {
        const along = (distance: number): Point => ({
          x: marker.centre.x + direction.x * distance,
          y: marker.centre.y + direction.y * distance,
        });
        const reach = marker.half.x + gap;
        const end = along(reach);
        const isUpright = Math.abs(direction.x) < 0.1;
        const centre = isUpright
          ? { x: end.x, y: end.y + Math.sign(direction.y) * half.y }
          : { x: end.x + Math.sign(direction.x) * half.x, y: end.y };
        const box = { centre, half };
        if (!this.isFree(box)) continue;
        const steps = gap === GAPS[0] ? 0 : Math.floor(reach / LEADER_STEP);
        const leader = Array.from({ length: steps }, (_, step) => ({
          centre: along(step * LEADER_STEP),
          half: { x: 1, y: 1 },
        }));
        if (leader.some((dot) => this.labels.some((label) => overlap(dot, label)))) continue;
        this.labels.push(box);
        this.taken.push(box, ...leader);
        return steps > 0 ? { ...box, leaderEnd: end } : box;
      }
    }
    return undefined;
  }

  private isFree(box: Box): boolean {
    const { centre, half } = box;
    const isInside = (axis: "x" | "y"): boolean =>
      half[axis] <= centre[axis] && centre[axis] <= this.size[axis] - half[axis];
    return isInside("x") && isInside("y") && !this.taken.some((other) => overlap(box, other));
  }
}
