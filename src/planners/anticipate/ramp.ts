/** 0 up to `from`, and rising evenly to 1 at `to`. */
export function rampOf(value: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (value - from) / (to - from)));
}
