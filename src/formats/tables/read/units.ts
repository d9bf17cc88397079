// The units that a column's name may state, and what they are in ours.
import type { Unit } from "../../../model/field-kinds.js";
import { HOUR_SECONDS } from "../../../model/limits.js";

export interface Scale {
  readonly name: string;
  /** How many of our unit one of these is. */
  readonly factor: number;
  readonly spelling: RegExp;
}

export const MILE_KM = 1.609344;
const POUND_KG = 0.45359237;
const FOOT_METRES = 0.3048;

export const CUBIC_FEET: Scale = {
  name: "cubic feet",
  factor: FOOT_METRES ** 3,
  spelling: /^(ft\^?3|cu\.? ?ft|cft|cbf|cubic feet)$/,
};

/** Ours is the first of each. */
export const SCALES: Record<Unit, readonly Scale[]> = {
  km: [
    { name: "km", factor: 1, spelling: /^(kms?|kilomet(re|er)s?)$/ },
    { name: "metres", factor: 0.001, spelling: /^(m|mtrs?|met(re|er)s?)$/ },
    { name: "miles", factor: MILE_KM, spelling: /^(mi|miles?)$/ },
  ],
  seconds: [
    { name: "seconds", factor: 1, spelling: /^(s|secs?|seconds?|sek|sekunden)$/ },
    { name: "minutes", factor: 60, spelling: /^(m|mins?|minutes?|minuten|minutos|mm:ss)$/ },
    { name: "hours", factor: HOUR_SECONDS, spelling: /^(h|hrs?|hours?|std|stunden|heures|horas|hh?:mm(:ss)?)$/ },
    { name: "milliseconds", factor: 0.001, spelling: /^(ms|milliseconds?)$/ },
  ],
  kg: [
    { name: "kg", factor: 1, spelling: /^(kgs?|kilos?|kilograms?)$/ },
    { name: "pounds", factor: POUND_KG, spelling: /^(lbs?|pounds?)$/ },
    { name: "tonnes", factor: 1000, spelling: /^(t|mt|tonnen|toneladas|(metric )?ton(ne)?s?)$/ },
    { name: "grams", factor: 0.001, spelling: /^(g|grams?)$/ },
  ],
  ldm: [
    { name: "metres", factor: 1, spelling: /^(m|mtrs?|met(re|er)s?|ldm|lm)$/ },
    { name: "centimetres", factor: 0.01, spelling: /^cm$/ },
    { name: "feet", factor: FOOT_METRES, spelling: /^(ft|feet)$/ },
  ],
  m3: [
    { name: "cubic metres", factor: 1, spelling: /^(m\^?3|cbm|cu\.? ?m|cubic met(re|er)s?)$/ },
    { name: "litres", factor: 0.001, spelling: /^(l|ltrs?|lit(re|er)s?|dm\^?3)$/ },
    CUBIC_FEET,
  ],
  pallets: [
    { name: "standard pallets", factor: 1, spelling: /^((standard )?pallets?|max)$/ },
    { name: "pallets", factor: 1, spelling: /^(pals?|plts?|pll?|ep|epal|eur|euro? ?pallets?|skids?|pallet \w+s)$/ },
  ],
};

/** `word` is in lower case. */
export function scaleNamed(unit: Unit, word: string): Scale | undefined {
  const bare = word.replace(/^in |\.$/g, "");
  return SCALES[unit].find(({ spelling }) => spelling.test(bare));
}

/** Without the last digits' noise, so that 0.1 hours are 360 seconds. */
export function converted(value: number, scale: Scale | undefined): number {
  return !scale || scale.factor === 1 ? value : Number((value * scale.factor).toPrecision(14));
}

export function describeScales(unit: Unit): string {
  const names = SCALES[unit].filter(({ factor }, index) => index === 0 || factor !== 1).map(({ name }) => name);
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names);
}
