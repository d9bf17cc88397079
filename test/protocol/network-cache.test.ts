import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CACHE_FILE, readNetworkCached } from "../../dist/formats/competition/network-cache.js";
import { readNetwork } from "../../dist/formats/tables/read/read-instance.js";
import { scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

test("the cache is used until it is damaged or a table changes", async () => {
  const [source, io] = [scratchFolder(), scratchFolder()];
  cpSync(TINY, source, { recursive: true });
  const cache = join(io, CACHE_FILE);
  const edit = (path, from, to) => writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
  /** Whether the cache had to be written anew. */
  async function misses() {
    const before = statSync(cache, { throwIfNoEntry: false })?.ino;
    expect(await readNetworkCached(source, io, {})).toEqual(await readNetwork(source));
    return statSync(cache).ino !== before;
  }

  expect([await misses(), await misses()]).toEqual([true, false]);
  for (const change of [
    () => edit(join(source, "route_info.csv"), "1200", "1300"),
    () => edit(cache, "Mill", "Mall"),
    () => edit(cache, /.{9}$/, ""),
    () => edit(cache, '"version":1', '"version":2'),
  ]) {
    change();
    expect([await misses(), await misses()]).toEqual([true, false]);
  }
});

test("a cache that cannot be written does no harm", async () => {
  expect(await readNetworkCached(TINY, join(scratchFolder(), "none"), {})).toEqual(await readNetwork(TINY));
});
