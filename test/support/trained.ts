import { readFileSync } from "node:fs";
import { packageFile } from "../../dist/package-files.js";

/** Trained on three days of the tiny network. Its one weight is `lambda3`, at 0.3. */
export const TRAINED_FILE = packageFile("test/fixtures/trained-v1.json");

export const trainedContent = () => JSON.parse(readFileSync(TRAINED_FILE, "utf8"));
