import { checkFormat, checkShape, jsonFaultsError } from "../../json/json-shape.js";
import {
  amount,
  anyNumber,
  count,
  listOf,
  objectOf,
  optional,
  recordOf,
  type Schema,
  strictObjectOf,
  text,
  truthValue,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import { PALLET } from "../../model/items.js";
import { HOUR_SECONDS, LIMITS } from "../../model/limits.js";
import { isRule, PARAMETERS, policyTakes } from "../parameters.js";
import { parametersShape } from "../setting-schemas.js";
import {
  type DemandCell,
  type Gain,
  type LearnedDemand,
  type NetworkSample,
  type SampledRoute,
  TRAINED_FORMAT,
  TRAINED_VERSION,
  type Trained,
  type TrainingDay,
  type TrainingTest,
  type Verdict,
} from "./trained.js";

export const MOST_TRAINED_BYTES = 2 ** 26;
export const MOST_CELLS = 1_000_000;
const MOST_ROUTES = 1000;
/** The days may each have a few factories of their own. */
const MOST_FACTORIES = 2 * LIMITS.factories;
/** Of days, or of a cell's orders. */
const MOST_COUNTED = 1e7;

/** A checked copy of `content`. `source` names it in messages. */
export function checkTrained(source: string, content: unknown): Trained {
  checkFormat(source, content, TRAINED_FORMAT, TRAINED_VERSION);
  const given = content as Partial<Trained>;
  const trained = checkShape(source, content, trainedSchema(given));
  for (const part of ["network", "demand"] as const) {
    const seen = new Set<string>();
    for (const [index, id] of trained[part]?.factories.entries() ?? []) {
      const path = [part, "factories", index];
      if (seen.has(id)) throw jsonFaultsError(source, content, [{ path, expected: "expected each id once" }]);
      seen.add(id);
    }
  }
  return trained;
}

/** With each route and each cell on one line. */
export function trainedText(trained: Trained): string {
  const json = JSON.stringify(trained, null, 1);
  return `${json.replace(/\[\n[\d\s,]+\]/g, (numbers) => numbers.replace(/\s/g, ""))}\n`;
}

/** The ranges of the indexes follow from `given`, whose shape is not known yet. */
function trainedSchema(given: Partial<Trained>): Schema<Trained> {
  const gain = { gain: anyNumber, standardError: amount };
  const verdict = objectOf<Verdict>({ ...gain, isKept: truthValue });
  const test = objectOf<TrainingTest>({
    days: listOf(text),
    plays: count,
    effort: amount,
    seed: count,
    demand: verdict,
    weights: optional(verdict),
    total: objectOf<Gain>(gain),
  });
  // A misspelt "demand" would otherwise pass for none.
  return strictObjectOf<Trained>({
    format: text,
    version: count,
    days: listOf(objectOf<TrainingDay>({ name: text, fingerprint: text })),
    rules: recordOf(amount),
    weights: weightsSchema(),
    test: optional(test),
    network: networkSchema(indexInto(given.network?.factories)),
    demand: optional(demandSchema(indexInto(given.demand?.factories))),
  });
}

function indexInto(factories: unknown): Schema<number> {
  if (!Array.isArray(factories) || factories.length === 0) return count;
  return wholeIn(0, factories.length - 1, `the index of a factory, from 0 to ${factories.length - 1}`);
}

/** Wider than the weights that are fitted now, so that a file outlasts a change to that list. */
function weightsSchema(): Schema<Trained["weights"]> {
  const weights = Object.entries(PARAMETERS).filter(([name]) => policyTakes("anticipate", name) && !isRule(name));
  return strictObjectOf<Trained["weights"]>(parametersShape(weights));
}

function networkSchema(factory: Schema<number>): Schema<NetworkSample> {
  const [metres, seconds] = [wholeIn(0, LIMITS.distanceMetres), wholeIn(0, LIMITS.travelSeconds)];
  const routes = listOf(tupleOf<SampledRoute>([factory, factory, metres, seconds]), 0, MOST_ROUTES);
  return objectOf<NetworkSample>({ factories: listOf(text, 1, MOST_FACTORIES), routes });
}

function demandSchema(factory: Schema<number>): Schema<LearnedDemand> {
  const cell = tupleOf<DemandCell>([
    factory,
    factory,
    wholeIn(0, 23, "an hour from 0 to 23"),
    wholeIn(1, MOST_COUNTED),
    wholeIn(0, 2 * LIMITS.horizonSeconds),
    wholeIn(1, PALLET * LIMITS.itemsPerOrder),
    wholeIn(0, HOUR_SECONDS * LIMITS.itemsPerOrder),
  ]);
  return objectOf<LearnedDemand>({
    factories: listOf(text, 1, MOST_FACTORIES),
    days: wholeIn(1, MOST_COUNTED),
    cells: listOf(cell, 0, MOST_CELLS),
  });
}
