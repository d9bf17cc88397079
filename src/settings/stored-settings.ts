// Settings as files and messages hold them.
import { createHash } from "node:crypto";
import type { Declared } from "./declared.js";
import type { Trained } from "./trained/trained.js";

/** Wider than they are declared, as other versions have other policies, engines and parameters. */
export interface StoredSettings extends Partial<Omit<Declared<"run"> & Declared<"solve">, "policy" | "engine">> {
  /** A built-in policy, a module's path, "solve", or "external" with the command in `algorithm`. */
  readonly policy: string;
  readonly algorithm?: string;
  /** The fingerprint of a user's code. */
  readonly code?: string;
  readonly engine?: string;
  readonly parameters: Readonly<Partial<Record<string, number>>>;
  /** The fingerprint of a trained file. */
  readonly trained?: string;
}

/** Settings as outputs hold them: with a fingerprint in place of what was trained. */
export type Recorded<Given> = Omit<Given, "trained"> & { readonly trained?: string };

const fingerprints = new WeakMap<Trained, string>();

/** Equal for two files that lead to the same plans, however they were saved. */
export function trainedFingerprint(trained: Trained): string {
  const known = fingerprints.get(trained);
  if (known !== undefined) return known;
  const { weights, demand } = trained;
  const content = [Object.entries(weights).sort(), demand?.factories, demand?.days, demand?.cells];
  const fingerprint = createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12);
  fingerprints.set(trained, fingerprint);
  return fingerprint;
}

/** Leaves settings that are recorded already as they are. */
export function recorded<Given extends { readonly trained?: Trained | string }>(settings: Given): Recorded<Given> {
  const { trained, ...others } = settings;
  if (trained === undefined) return others;
  return { ...others, trained: typeof trained === "string" ? trained : trainedFingerprint(trained) };
}
