// Import this before all else. It adds a field of each kind, as the source would, so that every kind is tried.
import { FIELDS } from "../../dist/model/fields.js";

const trial = (kind: string, name: string, traits = {}) => ({
  kind,
  column: `trial_${name}`,
  optional: true,
  ...traits,
});

Object.assign(FIELDS.factories, { trialClock: trial("clock", "clock"), trialPeriods: trial("periods", "periods") });
Object.assign(FIELDS.vehicles, { trialFactory: trial("factory", "factory"), trialWords: trial("words", "words") });
Object.assign(FIELDS.orders, {
  trialTime: trial("time", "time"),
  trialFlag: trial("flag", "flag", { default: false }),
  trialWeight: trial("number", "weight", { unit: "kg", limits: [0, 5000], aliases: ["Trial Mass"] }),
});
