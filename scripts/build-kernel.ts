// Builds `assembly/` for the two engines or, given `for-tests`, for the two targets of asconfig.json that are not shipped.
// It is piped through esbuild, as tsx would spend longer on the compiler's own source than the build takes.
import { rmSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { build } from "esbuild";

/** Each does much in a call. Copies of them would only make the kernel slower to start. */
const NEVER_INLINED = [
  "adoptDrafts",
  "commitDrafts",
  "considerVehicle",
  "boundDeliveries",
  "estimateHopeful",
  "carryUpTo",
  "visit",
  "allocate*",
  "new*",
  "appraiseAnew",
  "fillRow",
  "appendSpan",
  "writeOutline",
  "writePlainly",
  "writeInParts",
  "writeApproachedStop",
  "writeParking",
  "endWriting",
  "writeCheaperStarts",
  "tryWay",
  "keep",
  "findPeriod",
  "reach",
  "postponeEarlyStops",
  "draftSpelledRoute",
  "finishStatedDraft",
  "finishDraft",
  "parkAt",
  "workPastShift",
  "noteLeg",
  "noteWork",
  "lookAheadWithDriver",
  "driveLeg",
  "endOfRest",
  "setsOutFor",
  "outsideGaps",
  "*AtOwnPace",
  "arrivalAfter",
  "*ByNode",
  "*Rides*",
  "*Ride",
  "writeWithLaterLoading",
  "writeCheapest",
  "writeAnyNight",
  "undoPostponing",
  "windPast",
  "arriveDelayed",
  "keyBeyondLeeway",
  "costOfAnyDelay",
  "noteNodesOf",
  "delayCostByPriority",
  "latenessOfEveryPiece",
  "confirmsRoute",
  "bearsMore",
  "outlineWithBundle",
  "patchRecord",
  "priceDrafts",
  "recordPlan",
  "repack",
  "siftGap",
  "seemsUseless",
  "takeSteps",
  "judgeDrafts",
  "considerListed",
  "listNear",
  "judgeCopies",
  "insertJob",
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
  // The larger limit holds only for a function that calls no other.
  binaryen.setAlwaysInlineMaxSize(250);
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

async function buildWasm(target: "simd" | "scalar" | "checked"): Promise<void> {
  const transforms = target === "checked" ? [] : [{ afterCompile: inline } as asc.Transform];
  const { error } = await asc.main(["--target", target], { stderr: process.stderr, transforms });
  if (error) throw error;
}

/** The bundle's variables are the kernel's state, so it is wrapped in a function that makes them anew for each engine. */
async function buildPortable(): Promise<void> {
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
}

if (process.argv.includes("for-tests")) {
  await buildWasm("scalar");
  await buildWasm("checked");
} else {
  await buildWasm("simd");
  // Of the generated bindings only the types are used.
  rmSync("dist/kernel/simd.js", { force: true });
  await buildPortable();
}
