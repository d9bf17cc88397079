// A time of day as a table has it.
import { HOUR_SECONDS } from "../../model/limits.js";

/** Without seconds where there are none. */
export function shortClockText(seconds: number): string {
  return clockText(seconds).replace(/:00$/, "");
}

export function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / HOUR_SECONDS), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}
