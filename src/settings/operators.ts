// The setting `operators`: "all", the names of those that search, or "no-" and a name for each that does not.
import { NEIGHBOURHOODS } from "../engine/scan.js";
import { SEARCH_OPERATORS } from "../engine/search.js";
import { InputError } from "../model/errors.js";
import type { PolicyName } from "./parameters.js";

export type Searcher = PolicyName | "solve";

export const ALL_OPERATORS = "all";
const WITHOUT = "no-";

export function operatorsOf(searcher: Searcher): string[] {
  return (searcher === "paper" || searcher === "myopic" ? NEIGHBOURHOODS : SEARCH_OPERATORS).map(({ name }) => name);
}

/** The choice that leaves out this one. */
export function allBut(name: string): string {
  return WITHOUT + name;
}

/** Whether the choice names no operator that the searcher lacks. */
export function suitsSearcher(searcher: Searcher, choice: string): boolean {
  const known = operatorsOf(searcher);
  return choice === ALL_OPERATORS || termsOf(choice).every((term) => known.includes(nameIn(term)));
}

/** Nothing if there is no choice to heed. Throws `InputError` for one that makes no sense. */
export function chosenOperators(searcher: Searcher, choice: unknown): string[] | undefined {
  if (choice === undefined || choice === ALL_OPERATORS) return undefined;
  const known = operatorsOf(searcher);
  const refusal = (expected: string): InputError =>
    new InputError(`operators is ${JSON.stringify(choice)}; expected ${expected}`);
  if (typeof choice !== "string" || !suitsSearcher(searcher, choice)) {
    const forms = `"${ALL_OPERATORS}" alone, or a text such as "${known[0]},${known[1]}" or "${allBut(known[0])}"`;
    throw refusal(`${forms}. The operators of ${searcher} are ${known.join(", ")}`);
  }
  const terms = termsOf(choice);
  const leavesOut = terms[0].startsWith(WITHOUT);
  if (terms.some((term) => term.startsWith(WITHOUT) !== leavesOut))
    throw refusal("either the operators to use or those to leave out, not both");
  const chosen = known.filter((name) => terms.map(nameIn).includes(name) !== leavesOut);
  if (chosen.length === 0) throw refusal("at least one operator to remain");
  return chosen.length < known.length ? chosen : undefined;
}

/** With the choice checked and in its one shortest form, so that equal searches have equal settings. */
export function withResolvedOperators<Given extends { readonly operators?: string }>(
  searcher: Searcher,
  { operators, ...others }: Given,
): Omit<Given, "operators"> & { operators?: string } {
  const chosen = chosenOperators(searcher, operators);
  if (!chosen) return others;
  const leftOut = operatorsOf(searcher).filter((name) => !chosen.includes(name));
  return { ...others, operators: (leftOut.length < chosen.length ? leftOut.map(allBut) : chosen).join() };
}

function termsOf(choice: string): string[] {
  return choice.split(",").map((term) => term.trim());
}

function nameIn(term: string): string {
  return term.startsWith(WITHOUT) ? term.slice(WITHOUT.length) : term;
}
