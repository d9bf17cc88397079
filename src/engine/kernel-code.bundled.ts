// A bundle has none of the package's files beside it, so it carries the kernel as text.
import base64 from "#embedded/simd.js";
import { InputError } from "../model/errors.js";
import type * as Unbundled from "./kernel-code.js";
import "./traced-files.js";

export const compileKernel: typeof Unbundled.compileKernel = async (build) => {
  if (build !== "simd") throw new Error(`a bundle has no ${build} kernel`);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    const needs = "WebAssembly with SIMD, and 'wasm-unsafe-eval' in a page's content security policy";
    const message = `the wasm engine cannot start (${(error as Error).message}); it needs ${needs}. Engine "ts" needs neither`;
    throw new InputError(message, { cause: error });
  }
};
