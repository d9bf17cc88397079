// A cost may name any currency, which is dropped. But cents, miles and minutes change what its number means.
import type { Column } from "../columns.js";
import { MILE_KM, type Scale } from "./units.js";

export const COSTS: readonly Column[] = ["fixed_cost", "cost_per_km", "cost_per_hour", "haulier_price"];

export const PER_MILE: Scale = { name: "cost per mile", factor: 1 / MILE_KM, spelling: /(\/|\bper |^)mi(les?)?$/ };
const CENTS: Scale = {
  name: "cents",
  factor: 0.01,
  spelling: /^(in )?((euro ?|us ?)?(cts?|cents?)|c|¢|p|pence|rp)(?!\p{L})/u,
};
const RATES: Partial<Record<Column, Scale>> = {
  cost_per_km: PER_MILE,
  cost_per_hour: { name: "cost per minute", factor: 60, spelling: /(\/|\bper |^)min(utes?)?$/ },
};

/** `implied` is the scale that the rest of the name states. */
export function costScale(column: Column, remark = "", implied?: Scale): Scale | undefined {
  const rate = RATES[column]?.spelling.test(remark) ? RATES[column] : implied;
  return centsScale(column, remark, rate) ?? rate;
}

/** Undefined unless the word says cents. */
export function centsScale(column: Column, word: string, rate?: Scale): Scale | undefined {
  if (!COSTS.includes(column) || !CENTS.spelling.test(word)) return undefined;
  return rate ? { ...rate, name: rate.name.replace("cost", CENTS.name), factor: rate.factor * CENTS.factor } : CENTS;
}
