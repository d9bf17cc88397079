import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { until } from "./support.js";

export const PASSWORD = "s3cret/word";
export const skipRedis = spawnSync("redis-server", ["--version"]).status !== 0 && !process.env.CI;

export const urlOf = (port: number, password = PASSWORD) =>
  `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

export async function listen(onConnection: (socket: Socket) => void = () => {}) {
  const server = createServer(onConnection).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, port: (server.address() as AddressInfo).port };
}

export async function freePort() {
  const { server, port } = await listen();
  await once(server.close(), "close");
  return port;
}

export async function startRedis(port?: number, ...flags: string[]) {
  port ??= await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--requirepass", PASSWORD];
  const server = spawn("redis-server", [...args, ...flags], { cwd: scratchFolder() });
  const closed = once(server, "close");
  const stop = async () => {
    server.kill("SIGKILL");
    await closed;
  };
  onTestFinished(stop);
  let log = "";
  server.stdout.on("data", (text) => {
    log += text;
  });
  await until(() => log.includes("Ready to accept connections"));
  return { port, url: urlOf(port), stop };
}
