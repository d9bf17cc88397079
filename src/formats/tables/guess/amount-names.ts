// What exports call loading metres and volume, in any of our languages. Orders and vehicles use much the same words.
import { CUBIC_FEET } from "../read/units.js";
import { named, type UsualName, WITH_UNIT } from "./name-patterns.js";
import type { Name } from "./names.js";

const BEFORE = "(total|gross|order|shipment|cargo|load|loading|max|maximum|gesamt|lade|amount|capacity)?";
const AFTER = "(total|max|capacity|cap|limit)?";
const LOADING_METRES =
  "(ldms?|(load|loading|linear|floor|lade)met(re|er)s?|m[eè]tres?(lin[eé]aires?|(de)?plancher)|metroslineales)";
const CUBIC_METRES = "(m3|cbm|cubicmet(re|er)s?|kubikmeter)";
const VOLUME = "(volumen?|vol|cube|laderaum)";

export function amountNames(prefix: "amount_" | "capacity_"): UsualName[] {
  const bare = prefix === "amount_" ? "amount" : "(max|load)?(capacity|cap)|kapazit(ä|ae?)t|capacit[eé]|capacidad";
  return [
    named(`${prefix}ldm`, [`${BEFORE}${LOADING_METRES}${AFTER}`]),
    named(`${prefix}m3`, [`${BEFORE}(${VOLUME}${AFTER}((in)?${CUBIC_METRES})?|${CUBIC_METRES}${AFTER})`]),
    named(`${prefix}m3`, [`${BEFORE}${VOLUME}?(ft3|cuft|cubicfeet)`], { scale: CUBIC_FEET }),
    named(`${prefix}ldm`, [bare], WITH_UNIT),
    named(`${prefix}m3`, [bare], WITH_UNIT),
  ];
}

/** Whether an amount is one of money. */
export function isMoney({ key }: Name): boolean {
  return /^amount(in)?(eur|euro|usd|gbp|chf|cad|aud|mxn|pln|cny|due|paid|net|gross|total|invoiced|(in|ex)cl.*)$/.test(
    key,
  );
}
