import { createRequire } from "node:module";
import type Papa from "papaparse";

let papa: typeof Papa | undefined;

/** Loaded when first needed, as most files have no quotes. */
export function csvParser(): typeof Papa {
  papa ??= createRequire(import.meta.url)("papaparse") as typeof Papa;
  return papa;
}
