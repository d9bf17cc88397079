import fc from "fast-check";

function pathsOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [[key], ...pathsOf(part).map((path) => [key, ...path])]);
}

const STRANGERS = [undefined, null, true, -1, 0, 1, 2, 0.5, 1e9, 1e300, "", "__proto__", [], [[]], {}];

const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);

/** Copies of a JSON value in which one place is emptied or holds something else, each with what was done to it. */
export function damages(value) {
  const paths = pathsOf(value);
  return fc.tuple(fc.nat(paths.length - 1), fc.constantFrom(...STRANGERS)).map(([place, stranger]) => {
    const copy = structuredClone(value);
    const key = paths[place].at(-1);
    const holder = paths[place].slice(0, -1).reduce((part, step) => part[step], copy);
    const changesKind = kindOf(holder[key]) !== kindOf(stranger);
    holder[key] = stranger;
    return { copy, path: paths[place].join("."), stranger, changesKind };
  });
}

export const damaged = (value) => damages(value).map(({ copy }) => copy);
