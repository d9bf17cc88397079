import type { Table } from "./render.js";

/** A column of figures, before it is known whether it will stand or lie. */
export interface Series {
  readonly label: string;
  readonly cells: readonly string[];
}

export const NO_FIGURE = "n/a";
const MOST_COLUMNS = 9;

/** As `toLocaleString` writes it for en-US, whose first call takes longer than the search of a tiny day. */
export function figure(value: number | undefined, decimals = 1): string {
  if (value === undefined) return NO_FIGURE;
  if (!Number.isFinite(value)) return value.toLocaleString("en-US");
  // The shortest decimal form is rounded, and not the binary value as by `toFixed`, so 1.005 becomes 1.01.
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + decimals;
  const units = kept < 0 ? 0n : BigInt(digits.slice(0, kept).padEnd(kept, "0")) + (digits[kept] >= "5" ? 1n : 0n);
  const text = String(units).padStart(decimals + 1, "0");
  const whole = text.slice(0, text.length - decimals).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${value < 0 && units > 0n ? "-" : ""}${whole}${decimals > 0 ? `.${text.slice(-decimals)}` : ""}`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Series stand as columns, as in the paper, unless so many that they fit a page better as rows. */
export function layOut(corner: string, labels: readonly string[], series: readonly Series[]): Table["rows"] {
  const lying = [[corner, ...labels], ...series.map(({ label, cells }) => [label, ...cells])];
  if (series.length > Math.max(MOST_COLUMNS, labels.length)) return lying;
  return lying[0].map((_, column) => lying.map((row) => row[column]));
}
