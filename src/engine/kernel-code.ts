import { readFileSync } from "node:fs";
import { packageFile } from "../package-files.js";

export async function compileKernel(build: string): Promise<WebAssembly.Module> {
  return new WebAssembly.Module(readFileSync(packageFile(`dist/kernel/${build}.wasm`)));
}
