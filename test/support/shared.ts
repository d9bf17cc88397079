import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve(process.env.DOCKROUTE_SHARED ?? "../shared");

/** Tests that need the reference folder are skipped without it, except in CI, where they run and fail. */
export const skipShared = !existsSync(join(folder, "benchmark")) && !process.env.CI;

export const sharedPath = (...parts: string[]) => join(folder, ...parts);
