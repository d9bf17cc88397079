import { figure } from "./cells.js";
import { twoDigits } from "./clock.js";

/** As "40 s", "45 min" or "11 h 05 min". */
export function duration(seconds: number): string {
  if (seconds < 60) return `${figure(seconds, 0)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${figure(Math.floor(minutes / 60), 0)} h ${twoDigits(minutes % 60)} min`;
}
