import fc from "fast-check";

function pathsOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [[key], ...pathsOf(part).map((path) => [key, ...path])]);
}

const STRANGERS = [undefined, null, true, -1, 0, 1, 2, 0.5, 1e9, 1e300, "", "__proto__", [], [[]], {}];

/** Copies of a JSON value in which one place is emptied or holds something else. */
export function damaged(value) {
  const paths = pathsOf(value);
  return fc.tuple(fc.nat(paths.length - 1), fc.constantFrom(...STRANGERS)).map(([place, stranger]) => {
    const copy = structuredClone(value);
    const path = paths[place];
    path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = stranger;
    return copy;
  });
}
