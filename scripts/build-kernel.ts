// Builds `assembly/` four times: three WebAssembly targets of asconfig.json, and the TypeScript engine.
// It is piped through esbuild, as tsx would spend longer on the compiler's own source than the build takes.
import { rmSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { build } from "esbuild";

/** Each does much in a call. Copies of them would only make the kernel slower to start. */
const NEVER_INLINED = [
  "adoptDrafts",
  "commitDrafts",
  "considerDeliveries",
  "considerVehicle",
  "considerTimedDeliveries",
  "considerTimedVehicle",
  "chooseRest",
  "finishTimedDraft",
  "finishUntimedDraft",
  "ownStopCost",
  "timedSurcharge",
  "patchRecord",
  "priceDrafts",
  "recordPlan",
  "repack",
  "offerTimedGap",
  "seemsUseless",
  "takeSteps",
  "judgeDrafts",
  "considerLightRoute",
  "mirrorPlan",
  "findPlace",
  "draftCopies",
  "commitByFloors",
  "removeStrings",
  "recreate",
  "insertPiece",
  "dropRemoved",
];

/** Node 20 does not inline WebAssembly calls, and the compiler's own limits leave the hot loops full of them. */
function inline(module: binaryen.Module): void {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(1200);
  binaryen.setOneCallerInlineMaxSize(6000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  for (const name of NEVER_INLINED) {
    binaryen.setPassArgument("no-inline", `*/${name}`);
    module.runPasses(["no-inline"]);
  }
  // One pass gives up on the deepest chains of calls.
  module.runPasses(["inlining-optimizing", "inlining-optimizing"]);
}

for (const target of ["simd", "scalar", "checked"]) {
  const transforms = target === "checked" ? [] : [{ afterCompile: inline } as asc.Transform];
  const { error } = await asc.main(["--target", target], { stderr: process.stderr, transforms });
  if (error) throw error;
}
// Of the generated bindings only the types are used.
rmSync("dist/kernel/simd.js", { force: true });

// The bundle's variables are the kernel's state, so it is wrapped in a function that makes them anew for each engine.
await build({
  entryPoints: ["assembly/index.ts"],
  outfile: "dist/kernel/portable.js",
  bundle: true,
  format: "iife",
  globalName: "kernel",
  banner: { js: "export function createKernel(performance) {" },
  footer: { js: "return { ...kernel };\n}" },
  resolveExtensions: [".portable.ts", ".ts"],
  logLevel: "warning",
});
