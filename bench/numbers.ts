// Summing up measurements, and writing them.

export type Estimate = readonly [value: number, error: number];

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export function meanAndStandardError(values: readonly number[]): Estimate {
  const middle = mean(values);
  const squares = sum(values.map((value) => (value - middle) ** 2));
  return [middle, Math.sqrt(squares / Math.max(1, values.length - 1) / values.length)];
}

/** A dash stands for what was not measured, which JSON stores as null. */
export function figure(value: number | null | undefined, decimals = 1): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "–";
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const whole = (value: number | null | undefined): string => figure(value, 0);
export const percent = (share: number, decimals = 0): string => `${figure(100 * share, decimals)}%`;

export function withError([value, error]: Estimate, decimals: number): string {
  return `${figure(value, decimals)} ± ${figure(error, decimals)}`;
}

export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
