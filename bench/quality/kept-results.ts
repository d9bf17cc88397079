// A commit's score for a play never changes, so it is kept beside that commit's build.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Play, Played } from "./play.js";

/** How a day is played is as much a part of its result as the day. */
const METHOD = ["play.ts", "../live/control-room.ts", "../../src/formats/json/snapshot-of.ts"]
  .map((file) => readFileSync(new URL(file, import.meta.url), "utf8"))
  .join();

function pathOf(folder: string, play: Play): string {
  return join(folder, `${createHash("sha256").update(METHOD).update(JSON.stringify(play)).digest("hex")}.json`);
}

export function keptResult(folder: string, play: Play): Played | undefined {
  const path = pathOf(folder, play);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

export function keepResult(folder: string, play: Play, result: Played): void {
  const path = pathOf(folder, play);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(result));
  renameSync(`${path}.${process.pid}`, path);
}
