import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { controlRoom } from "../../bench/live/control-room.js";
import { serveAction } from "../../dist/cli/serve.js";
import { createDispatcher, simulate } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { CLI, scratchFolder } from "../support/cli.js";
import { TRAINED_FILE } from "../support/trained.js";
import { asJson, DAY, libraryAnswer, PLANT, plant, postHead, processForTest, SNAPSHOT } from "./support.js";

async function takePort() {
  const holder = createServer().listen(0, "127.0.0.1");
  await once(holder, "listening");
  return { port: holder.address().port, release: () => once(holder.close(), "close") };
}

test("a day played on two servers in turn, one of which is killed and restarted, has the library's plans", async () => {
  const flags = ["--effort", "0.02", "--seed", "5", "--set", "changeCost=2", "--time-limit", "100"];
  const servers = await Promise.all([processForTest(flags), processForTest(flags)]);
  const library = await createDispatcher(plant.network, {
    effort: 0.02,
    seed: 5,
    threads: 1,
    parameters: { changeCost: 2 },
  });
  const [KILLED_AT, RESTARTED_AT] = [45, 55];
  let [memory, turn, retries] = [undefined, 0, 0];
  const room = controlRoom(async (snapshot) => {
    turn++;
    if (turn === RESTARTED_AT) servers[1] = await processForTest(flags);
    if (turn === KILLED_AT) servers[1].child.kill("SIGKILL");
    const ask = (server: number) => servers[server % 2].post("dispatch", { snapshot, memory });
    const { body } = await ask(turn).catch(() => {
      retries++;
      return ask(turn + 1);
    });
    expect(body).toEqual(asJson({ ...library.plan(snapshot), memory: library.memory() }));
    memory = body.memory;
    return body;
  });
  const { visits, unassigned } = await simulate(plant, room);
  expect(new Set(visits.flat().flatMap(({ unload }) => unload.map(({ order }) => order.id))).size).toBe(
    plant.orders.length - unassigned.length,
  );
  expect(retries).toBe((RESTARTED_AT - KILLED_AT) / 2);
  expect(await servers[1].metric('dockroute_requests_total{route="/v1/dispatch",status="200"}')).toBeGreaterThan(10);
});

test("SIGTERM finishes the requests at work, in line and on their way in, and does not wait for idle connections", async () => {
  const server = await processForTest(["--effort", "0.02", "--time-limit", "100"]);
  const keptAlive = await server.socket("GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n");
  const [halfSent] = await Promise.all([server.socket("GET /hea"), server.socket(), once(keptAlive, "data")]);
  const body = JSON.stringify({ snapshot: SNAPSHOT });
  const arriving = await server.socket(postHead("dispatch", body.length));
  const atWork = server.post("solve", { ...DAY, settings: { seconds: 1.5 } });
  await server.until("dockroute_workers_busy", 1);
  const inLine = server.post("dispatch", body);
  await server.until("dockroute_waiting_requests", 1);
  let printed = "";
  server.child.stderr.on("data", (text) => (printed += text));
  server.child.kill("SIGTERM");
  await expect.poll(() => printed, { interval: 5, timeout: 60_000 }).toContain("stopping");
  expect(await server.post("dispatch", body)).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
  expect((await server.call("GET", "/healthz")).status).toBe(503);
  arriving.write(body);
  const wanted = await libraryAnswer(SNAPSHOT);
  expect(await atWork).toMatchObject({ status: 200, body: { interrupted: false } });
  expect((await inLine).body).toEqual(wanted);
  expect(JSON.parse((await text(arriving)).split("\r\n\r\n")[1])).toEqual(wanted);
  expect((await server.ended).status).toBe(0);
  // Had the server waited for Node to give up on it, it would have got 408.
  expect(await text(halfSent)).toBe("");
});

test("a port in use is a clear error, and the command ends", async () => {
  const { port, release } = await takePort();
  onTestFinished(release);
  await expect(processForTest(["--port", String(port)])).rejects.toThrow(
    `exit 2: error: cannot listen on http://127.0.0.1:${port}: port ${port} is in use`,
  );
});

test.each([
  [{ port: 70_000 }, "--port is 70000"],
  [{ workers: 0 }, "--workers is 0"],
  [{ maxWaiting: -1 }, "--max-waiting is -1"],
  [{ maxBody: 0 }, "--max-body is 0"],
  [{ effort: 3, maxEffort: 2 }, "--effort is 3, above --max-effort 2"],
  [{ timeLimitSeconds: 1e9 }, "--time-limit is 1000000000"],
  [{ timeZone: "Mars" }, 'timeZone is "Mars"'],
  [{ set: { changeCost: -1 } }, "changeCost is -1"],
  [{ set: { speed: 1 } }, 'parameter "speed" is unknown'],
  [{ trained: TRAINED_FILE }, "trained-v1.json was trained on another network"],
])("%j stops the start", async (flags, message) => {
  await expect(serveAction({ network: PLANT, host: "127.0.0.1", port: 0, ...flags })).rejects.toThrow(message);
});

test("the manual's lines print what it shows", async () => {
  const manual = readFileSync(packageFile("docs/live.md"), "utf8");
  const blocks = (kind: string) =>
    [...manual.matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\`$`, "gms"))].map(([, lines]) => lines).join("");
  const folder = scratchFolder();
  symlinkSync(packageFile("instances"), join(folder, "instances"));
  writeFileSync(join(folder, "dockroute"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  const { port, release } = await takePort();
  await release();
  const env = { PATH: `${folder}:${process.env.PATH}`, PORT: String(port) };
  const script = `trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n${blocks("sh")}`;
  const shell = spawn("bash", ["-euo", "pipefail", "-c", script], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  onTestFinished(() => void shell.kill());
  const [printed, errors, [status]] = await Promise.all([text(shell.stdout), text(shell.stderr), once(shell, "close")]);
  expect(status, errors).toBe(0);
  expect(printed.split('{"status":"ok"}')[1]).toBe(blocks("text"));
});

test("SIGHUP takes a new network without a lost request or memory, and keeps the old one if the new is bad", async () => {
  const folder = scratchFolder();
  const writeNetwork = (sites: string[], seconds: number | string) => {
    const routes = sites.flatMap((from) => sites.flatMap((to) => (from === to ? [] : `${from},${to},10,${seconds}\n`)));
    writeFileSync(join(folder, "factories.csv"), `factory_id,port_num\n${sites.map((id) => `${id},1\n`).join("")}`);
    writeFileSync(join(folder, "routes.csv"), `start_factory_id,end_factory_id,distance,time\n${routes.join("")}`);
  };
  writeNetwork(["A", "B"], 600);
  const server = await processForTest(["--network", folder, "--promise-seconds", "1800"]);
  let printed = "";
  server.child.stderr.on("data", (text) => (printed += text));
  const hangUp = (answer: string) => {
    server.child.kill("SIGHUP");
    return expect.poll(() => printed, { timeout: 60_000 }).toContain(answer);
  };
  const order = { id: "x", pickup: "A", delivery: "B", pallets: 2, createdAt: 0, dueAt: 9000 };
  const vehicles = [{ id: "T", capacity: 2, at: "A", carrying: [], destination: null }];
  const snapshot = { now: 0, vehicles, orders: [order] };
  const { memory } = (await server.post("dispatch", { snapshot })).body;
  const promise = async () => (await server.post("dispatch", { snapshot, memory })).body.orders[0];

  writeNetwork(["C", "B", "A"], "soon");
  await hangUp("the old network stays");
  expect(printed).toMatch(/routes\.csv.*"soon"/);
  expect(await promise()).toMatchObject({ deliveryAt: 2880, promisedBy: 4680 });

  writeNetwork(["C", "B", "A"], 900);
  const day = { vehicles: [{ id: "T", capacity: 2, startFactory: "A" }], orders: [order], settings: { seconds: 1.5 } };
  const atWork = server.post("solve", day);
  await server.until("dockroute_workers_busy", 1);
  await hangUp("which has 3 sites");
  expect((await atWork).body.routes[0].stops[1].arrivesAt).toBe(2880);
  expect(await promise()).toMatchObject({ deliveryAt: 3180, promisedBy: 4680 });
  expect(await server.metric("dockroute_workers_replaced_total")).toBe(0);
  server.child.kill("SIGTERM");
  expect((await server.ended).status).toBe(0);
});

test("each request is logged as a line of JSON, with nothing of its body, address or token", async () => {
  const server = await processForTest(["--effort", "0.02"], "secret-token");
  const body = JSON.stringify({ snapshot: { ...SNAPSHOT, now: "secret-body" } });
  await server.post("dispatch", body);
  await server.call("GET", "/secret-path?key=secret-query");
  await server.call("GET", "/metrics", { headers: { authorization: "Bearer secret-guess" } });
  await server.call("GET", "/healthz");
  server.child.kill("SIGTERM");
  const { output } = await server.ended;
  const usual = { time: expect.stringMatching(/^\d{4}-.*Z$/), seconds: expect.any(Number) };
  expect(output.match(/^\{.*/gm).map((line) => JSON.parse(line))).toEqual([
    { ...usual, method: "POST", route: "/v1/dispatch", status: 400, requestBytes: Buffer.byteLength(body) },
    { ...usual, method: "GET", route: "other", status: 404 },
    { ...usual, method: "GET", route: "/metrics", status: 401 },
    { ...usual, method: "GET", route: "/healthz", status: 200 },
  ]);
  expect(output).not.toContain("secret");
});
