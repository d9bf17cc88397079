import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../dist/experiments/jobs/queue/connection.js";
import { parseRedisAddress } from "../../dist/experiments/jobs/queue/redis-address.js";

// The name comes with the client's first words, so the server needs no certificate to hear it.
test.each([
  ["localhost", ["localhost"]],
  ["127.0.0.1", []],
])("rediss://%s sends the server names %j", async (host, expected) => {
  const names = new Set<string>();
  const server = createServer({
    SNICallback(name, answer) {
      names.add(name);
      answer(new Error("no certificate"));
    },
  }).listen(0, host);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const greeted = once(server, "tlsClientError");
  const address = parseRedisAddress(`rediss://${host}:${(server.address() as AddressInfo).port}`);
  await expect(connect(address, {}, new AbortController().signal)).rejects.toThrow("cannot use Redis");
  await greeted;
  expect([...names]).toEqual(expected);
});
