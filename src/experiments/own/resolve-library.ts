// A hook for Node's loader. A module that imports "dockroute" gets the copy that runs it: so it needs no installation
// beside it, and the version of its results is true.
import type { ResolveHook } from "node:module";

const LIBRARY = new URL("../../index.js", import.meta.url).href;

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  specifier === "dockroute" ? { url: LIBRARY, shortCircuit: true } : nextResolve(specifier, context);
