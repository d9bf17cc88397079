import { expect, test } from "vitest";
import { spawnServer } from "../../bench/serve/server-process.js";
import { guardOf, tokenFrom } from "../../dist/service/access.js";
import { addressToBind, isLoopback } from "../../dist/service/address.js";
import { clientOf, JSON_HEADERS, processForTest, SNAPSHOT, serviceForTest } from "./support.js";

test.each(["127.0.0.1", "127.8.9.1", "::1", "[::1]", "::ffff:127.0.0.1", "localhost"])(
  "%s needs no token",
  async (host) => {
    expect(await addressToBind(host, false)).toMatch(/^(127\.[\d.]+|::1|::ffff:127\.0\.0\.1)$/);
  },
);

test.each(["0.0.0.0", "::", "192.0.2.1", "::ffff:192.0.2.1"])("%s needs a token", async (host) => {
  await expect(addressToBind(host, false)).rejects.toThrow("set DOCKROUTE_TOKEN");
  expect(await addressToBind(host, true)).toBe(host);
});

test("an empty host, which Node takes for every address, is refused; and a name is not an address", async () => {
  await expect(addressToBind("", true)).rejects.toThrow('--host is ""');
  expect(["127.0.0.1.example.com", "localhost", ""].some(isLoopback)).toBe(false);
});

test("the command does not start on other addresses with an empty token", async () => {
  // Should the refusal fail, the missing network still keeps it from listening.
  const started = spawnServer(["--network", "no-such-folder", "--host", "0.0.0.0"], " ");
  await expect(started).rejects.toThrow(/^exit 2: error: other machines may reach 0.0.0.0, so set DOCKROUTE_TOKEN/);
});

test("a token that no header can carry is refused without being shown", () => {
  expect(() => tokenFrom("se\ncret")).toThrow(/^DOCKROUTE_TOKEN has a character(?!.*cret)/s);
  expect([undefined, "", "\n"].map(tokenFrom)).toEqual([undefined, undefined, undefined]);
});

test("with a token, all but /healthz need it, and it is never shown", async () => {
  const token = "0pen-sesame";
  const server = await processForTest([], `${token}\n`);
  const stranger = clientOf(server.url);
  const seen = [await stranger.call("GET", "/healthz")];
  expect(seen[0].status).toBe(200);
  const paths = [
    "/v1/dispatch",
    "/v1/quote",
    "/v1/solve",
    "/metrics",
    "/openapi.json",
    `/x?token=${token}`,
    "/%zz",
    "/healthz/../metrics",
  ];
  for (const authorization of [
    "",
    "Bearer",
    token,
    `Basic ${token}`,
    `Bearer ${token}1`,
    `Bearer ${token.slice(0, -1)}`,
  ]) {
    for (const path of paths) {
      const answer = await stranger.call(path.startsWith("/v1") ? "POST" : "GET", path, { headers: { authorization } });
      expect(answer).toMatchObject({ status: 401, headers: { "www-authenticate": expect.stringMatching(/^Bearer/) } });
      seen.push(answer);
    }
  }
  const headers = { authorization: `bearer  ${token}`, host: "plans.example.com" };
  const allowed = await Promise.all([
    server.post("dispatch", { snapshot: SNAPSHOT }),
    ...["/metrics", "/openapi.json", `/${token}`, `/%zz${token}`].map((path) =>
      stranger.call("GET", path, { headers }),
    ),
  ]);
  expect(allowed.map(({ status }) => status)).toEqual([200, 200, 200, 404, 404]);
  expect(allowed[2].body).toMatchObject({
    security: [{ token: [] }],
    paths: { "/healthz": { get: { security: [] } } },
  });
  server.child.kill();
  expect(JSON.stringify([seen, allowed, await server.ended])).not.toContain(token);
});

test.each([
  ["localhost:8080", undefined],
  ["LOCALHOST", undefined],
  ["[::1]:8080", undefined],
  ["127.0.0.2:1", undefined],
  ["page.example.com:8080", 403],
  ["localhost.example.com", 403],
  ["127.0.0.1.example.com", 403],
  ["0.0.0.0:8080", 403],
])("without a token, the Host %s gets %s", (host, status) => {
  expect(guardOf(undefined)({ host })?.statusCode).toBe(status);
});

test("without a token, nothing that a web page can send is served", async () => {
  const { call } = await serviceForTest();
  const body = JSON.stringify({ snapshot: SNAPSHOT });
  const answers = await Promise.all([
    call("POST", "/v1/dispatch", { body, headers: JSON_HEADERS }),
    call("POST", "/v1/dispatch", { body, headers: { ...JSON_HEADERS, host: "page.example.com" } }),
    call("POST", "/v1/dispatch", { body, headers: { ...JSON_HEADERS, origin: "null" } }),
    call("POST", "/v1/dispatch", { body, headers: { "content-type": "application/x-www-form-urlencoded" } }),
    call("OPTIONS", "/v1/dispatch", { headers: { origin: "http://page.example.com" } }),
    call("GET", "/metrics", { headers: { host: "page.example.com" } }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 403, 403, 415, 403, 403]);
  expect(JSON.stringify(answers.map(({ headers }) => headers))).not.toContain("access-control");
});

test("a request that came through a proxy is served only with a token", async () => {
  const { call } = await serviceForTest();
  const added = {
    Forwarded: "for=192.0.2.1",
    "X-Forwarded-For": "127.0.0.1",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "",
    "X-Real-IP": "192.0.2.1",
    Via: "1.1 gateway",
  };
  for (const [name, value] of Object.entries(added)) {
    const headers = { [name]: value };
    expect(await call("GET", "/metrics", { headers })).toMatchObject({
      status: 403,
      body: { message: expect.stringMatching(new RegExp(`DOCKROUTE_TOKEN.* proxy .* ${name}$`, "i")) },
    });
    expect((await call("GET", "/healthz", { headers })).status).toBe(200);
    expect(guardOf("secret")({ [name.toLowerCase()]: value, authorization: "Bearer secret" })).toBeUndefined();
  }
});
