import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { instantiateSync } from "@assemblyscript/loader";
import type { instantiate } from "#kernel/simd.js";
import { packageFile } from "../package-files.js";
import { withWasmMemory } from "./address-space.js";

/** The exports of `assembly/index.ts`, as the compiler declares them. */
export type Kernel = Awaited<ReturnType<typeof instantiate>>;

/** One source, four builds. `checked` tests every array access, and `portable` is the TypeScript engine. */
export const KERNEL_BUILDS = ["simd", "scalar", "checked", "portable"] as const;
export type KernelBuild = (typeof KERNEL_BUILDS)[number];

/** In milliseconds. A scan or a search reads it about every millisecond. */
export type Clock = () => number;

interface PortableModule {
  createKernel(performance: { now: Clock }): Kernel;
}

const compiled = new Map<KernelBuild, WebAssembly.Module>();

/** A kernel with a state of its own. */
export async function loadKernel(build: KernelBuild, now: Clock = () => performance.now()): Promise<Kernel> {
  if (build === "portable") {
    const portable: PortableModule = await import(pathToFileURL(packageFile("dist/kernel/portable.js")).href);
    return portable.createKernel({ now });
  }
  const module = compiled.get(build) ?? new WebAssembly.Module(readFileSync(packageFile(`dist/kernel/${build}.wasm`)));
  compiled.set(build, module);
  const env: Record<string, unknown> = { "performance.now": now };
  const { instance } = withWasmMemory(() => instantiateSync(module, { env }));
  // The loader's own wrappers cost four times as much a call.
  return { ...instance.exports } as unknown as Kernel;
}
