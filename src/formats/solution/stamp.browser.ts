// A page has no package.json and no hash that answers at once. It stores no solution, so nothing is compared with these.
import type * as OnNode from "./stamp.js";

/** The board's build defines it. */
declare const DOCKROUTE_VERSION: string | undefined;

export const packageVersion: typeof OnNode.packageVersion = () =>
  typeof DOCKROUTE_VERSION === "string" ? DOCKROUTE_VERSION : "";

export const instanceFingerprint: typeof OnNode.instanceFingerprint = () => "";
