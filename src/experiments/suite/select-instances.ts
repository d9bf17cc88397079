import { InputError } from "../../model/errors.js";
import type { InstancePath } from "./find-instances.js";

const MOST_NAMES_SHOWN = 12;

/** `selection` lists names, numbers and ranges such as `1-40`; `odd` or `even` thins out the others, or all. */
export function selectInstances(found: readonly InstancePath[], selection: readonly string[]): InstancePath[] {
  const isParity = (term: string): boolean =>
    (term === "odd" || term === "even") && !found.some(({ name }) => name === term);
  const remainders: number[] = selection.filter(isParity).map((term) => (term === "odd" ? 1 : 0));
  const terms = selection.filter((term) => !isParity(term));
  const named = new Set(terms.length > 0 ? terms.flatMap((term) => matching(found, term)) : found);
  const selected = found.filter(
    (instance) =>
      named.has(instance) && (remainders.length === 0 || remainders.includes((instance.number ?? Number.NaN) % 2)),
  );
  if (selected.length === 0) throw new InputError(`--instances ${selection.join(",")} leaves no instance`);
  return selected;
}

function matching(found: readonly InstancePath[], term: string): InstancePath[] {
  const named = found.filter(({ name }) => name === term);
  if (named.length > 0) return named;
  const range = /^(\d+)(?:\s*-\s*(\d+))?$/.exec(term);
  if (!range) throw noSuchInstance(found, `named "${term}"`);
  const [first, last] = [Number(range[1]), Number(range[2] ?? range[1])];
  if (first > last) throw new InputError(`--instances has the range ${term}; expected the smaller number first`);
  // A range may have gaps, but an end that is missing is more likely a slip.
  const missing = [first, last].find((end) => !found.some(({ number }) => number === end));
  if (missing !== undefined) throw noSuchInstance(found, `numbered ${missing}`);
  return found.filter(({ number }) => number !== undefined && number >= first && number <= last);
}

function noSuchInstance(found: readonly InstancePath[], description: string): InputError {
  const names = found.map(({ name }) => name);
  const shown = names.length > MOST_NAMES_SHOWN ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  return new InputError(`--instances: no instance is ${description}; the folder has ${shown}`);
}
