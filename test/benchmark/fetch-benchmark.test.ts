import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { benchmarkChecksums, fetchFiles } from "../../dist/experiments/benchmark/fetch-benchmark.js";
import { sha256 } from "../../dist/formats/json/fingerprint.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { sharedPath, skipShared } from "../support/shared.js";

const FILES = { LICENSE: "terms", "instance_1/orders.csv": "a,b\n1,2\n" };
const CHECKSUMS = new Map(Object.entries(FILES).map(([path, content]) => [path, sha256(Buffer.from(content))]));

/** A server on loopback. `answer` gets the path, the response, and how often the path has been asked for. */
async function serve(answer) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    answer(url.slice(1), response, requests.filter((earlier) => earlier === url).length);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

async function outcomes(source, folder) {
  const seen = [];
  for await (const [, outcome] of fetchFiles(source, folder, CHECKSUMS)) seen.push(outcome);
  return seen;
}

test("it tries again after an error, a broken connection and wrong content", async () => {
  const { url } = await serve((path, response, attempt) => {
    if (path === "LICENSE" || attempt > 3) response.end(FILES[path]);
    else if (attempt === 1) response.writeHead(503).end();
    else if (attempt === 2) response.writeHead(200, { "content-length": 8 }).write("a,b", () => response.destroy());
    else response.end("<html>log in</html>");
  });
  const folder = scratchFolder();
  expect(await outcomes(url, folder)).toEqual(["fetched", "fetched"]);
  expect(readFileSync(join(folder, "instance_1/orders.csv"), "utf8")).toBe(FILES["instance_1/orders.csv"]);
});

test("it resumes, and asks for nothing while a file of another content is in the way", async () => {
  let isWhole = false;
  const { url, requests } = await serve((path, response) =>
    isWhole || path === "LICENSE" ? response.end(FILES[path]) : response.writeHead(404).end(),
  );
  const folder = scratchFolder();
  await expect(outcomes(url, folder)).rejects.toThrow(/orders\.csv: the server answers 404/);
  isWhole = true;
  expect(await outcomes(`${url}/`, folder)).toEqual(["kept", "fetched"]);
  expect(requests).toEqual(["/LICENSE", "/instance_1/orders.csv", "/instance_1/orders.csv"]);
  rmSync(join(folder, "LICENSE"));
  writeFileSync(join(folder, "instance_1/orders.csv"), "mine");
  await expect(outcomes(url, folder)).rejects.toThrow("orders.csv has other content than expected; move or remove it");
  expect([requests.length, readFileSync(join(folder, "instance_1/orders.csv"), "utf8")]).toEqual([3, "mine"]);
});

test("a file that stays wrong is never written", async () => {
  const { url } = await serve((_path, response) => response.end("other"));
  const folder = scratchFolder();
  await expect(outcomes(url, folder)).rejects.toThrow("in 5 attempts: it has the wrong SHA-256 checksum");
  expect(existsSync(join(folder, "LICENSE"))).toBe(false);
});

test("in a copy of the repository, the licence comes from the root", async () => {
  const root = scratchFolder();
  const base = "simulator/dpdp_competition/benchmark";
  mkdirSync(join(root, base, "instance_1"), { recursive: true });
  writeFileSync(join(root, "LICENSE"), FILES.LICENSE);
  writeFileSync(join(root, base, "instance_1/orders.csv"), FILES["instance_1/orders.csv"]);
  const { url } = await serve((path, response) => response.end(readFileSync(join(root, path))));
  for (const source of [join(root, base), `${url}/${base}`]) {
    expect(await outcomes(source, scratchFolder())).toEqual(["fetched", "fetched"]);
  }
});

test("a clone whose line ends Git has changed, either way, gives the original files", async () => {
  const originals = { LICENSE: "terms\n\nof use é\n", "routes.csv": "a,b\r\n1,2\r\n" };
  const changed = { LICENSE: "terms\r\n\r\nof use é\r\n", "routes.csv": "a,b\n1,2\n" };
  const sums = new Map(Object.entries(originals).map(([path, content]) => [path, sha256(content)]));
  const clone = scratchFolder();
  for (const [path, content] of Object.entries(changed)) writeFileSync(join(clone, path), content);
  const { url } = await serve((path, response) => response.end(changed[path]));
  for (const source of [clone, url]) {
    const [folder, fetched] = [scratchFolder(), {}];
    for await (const [path] of fetchFiles(source, folder, sums))
      fetched[path] = readFileSync(join(folder, path), "utf8");
    expect(fetched).toEqual(originals);
  }
});

test("a source that is no folder exits 2, and one with a wrong file exits 1", async () => {
  const source = scratchFolder();
  expect((await dockroute("fetch", "--from", join(source, "none"), "--out", scratchFolder())).status).toBe(2);
  writeFileSync(join(source, "LICENSE"), "other");
  const result = await dockroute("fetch", "--from", source, "--out", scratchFolder());
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("LICENSE has the wrong SHA-256") });
});

test("asking for a benchmark instance that is not there points to fetch", async () => {
  const result = await dockroute("run", join(scratchFolder(), "benchmark", "instance_7"));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("dockroute fetch") });
});

test.skipIf(skipShared)("the command fetches all 64 instances and their licence", async () => {
  const { url } = await serve((path, response) => response.end(readFileSync(sharedPath("benchmark", path))));
  const folder = scratchFolder();
  expect((await dockroute("fetch", "--from", url, "--out", folder)).status).toBe(0);
  const paths = [...benchmarkChecksums().keys()];
  expect(paths).toHaveLength(3 + 2 * 64);
  for (const path of paths) {
    expect(readFileSync(join(folder, path)).equals(readFileSync(sharedPath("benchmark", path)))).toBe(true);
  }
});
