// A bundler follows only an import.
import Papa from "papaparse";
import type * as Unbundled from "./csv-parser.js";

export const csvParser: typeof Unbundled.csvParser = () => Papa;
