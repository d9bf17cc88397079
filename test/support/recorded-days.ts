import { packageFile } from "../../dist/package-files.js";

/** The folders of the small days that were recorded in the competition's simulator. */
export const RECORDED_DAYS = {
  queues: packageFile("test/simulation/fixtures/queues"),
  ties: packageFile("test/simulation/fixtures/ties"),
};
