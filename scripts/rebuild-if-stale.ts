import { rebuildIfStale } from "./stale-steps.js";

rebuildIfStale(".");
