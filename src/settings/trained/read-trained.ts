import { readJsonFile } from "../../json/json-file.js";
import type { Trained } from "./trained.js";
import { checkTrained, MOST_TRAINED_BYTES } from "./trained-file.js";

export function readTrained(path: string): Trained {
  return checkTrained(path, readJsonFile(path, MOST_TRAINED_BYTES));
}
