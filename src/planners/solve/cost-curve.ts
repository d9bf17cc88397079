import type { CostPoint } from "../../engine/profile.js";

/** Points lie at least this factor apart in time, so that an hour's search leaves a few hundred. */
const LEAST_SPACING = 1.03;

/** The best plan's cost against time. */
export class CostCurve {
  readonly points: CostPoint[] = [];

  /** `startedAt` is on the clock of `performance.now`. */
  constructor(private readonly startedAt: number) {}

  /** Passes over a standing that is no news. */
  note(standing: Omit<CostPoint, "seconds">): void {
    const last = this.points.at(-1);
    const { score, vehiclesUsed, leftOut } = standing;
    if (last?.score !== score || last.vehiclesUsed !== vehiclesUsed || last.leftOut !== leftOut) this.add(standing);
  }

  add({ score, vehiclesUsed, leftOut }: Omit<CostPoint, "seconds">): void {
    const { points } = this;
    const [beforeLast, last] = points.slice(-2);
    if (last && last.seconds < LEAST_SPACING * beforeLast.seconds) points.pop();
    points.push({ seconds: (performance.now() - this.startedAt) / 1000, score, vehiclesUsed, leftOut });
  }
}
