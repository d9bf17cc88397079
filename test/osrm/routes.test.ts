import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fetchRoutes } from "../../dist/formats/osrm/fetch-routes.js";
import { OsrmServer } from "../../dist/formats/osrm/server.js";
import { writeRoutes } from "../../dist/formats/osrm/write-routes.js";
import { readNetwork } from "../../dist/index.js";
import { NO_ROUTE } from "../../dist/model/instance.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { roadMetres, standIn } from "./stand-in.js";

const pointsOf = (count: number) => Array.from({ length: count }, (_, at) => [-100 - at / 100, 40 + (at % 7) / 100]);

function sitesIn(count: number, text?: string) {
  const folder = scratchFolder();
  // One id starts like a formula.
  const rows = pointsOf(count).map(([lon, lat], at) => `${at === 1 ? "-" : "S"}${at},${lat},${lon},1\n`);
  writeFileSync(join(folder, "sites.csv"), text ?? `Site,Lat,Lon,Doors\n${rows.join("")}`);
  return folder;
}

const fetchInto = (folder: string, url: string, name = "routes.csv", timeout = 30) =>
  writeRoutes({ folder, server: new OsrmServer(url, timeout), out: join(folder, name), reading: {} });

async function expectAllRoutes(folder: string, count: number) {
  const metres = pointsOf(count).flatMap((from, _, points) => points.map((to) => roadMetres(from, to)));
  const network = await readNetwork(folder);
  expect([...network.metres].join()).toBe(metres.join());
  expect([...network.seconds].join()).toBe(metres.map((length) => Math.round(length / 10)).join());
}

test.each([
  [101, {}, 3],
  [9, { mostPlaces: 3 }, 20],
  [9, { longestUrl: 250 }, 20],
  [9, { longestUrl: 250, tooLongStatus: 400 }, 20],
  [1, {}, 0],
])("%d places from a server with %j read back as its routes", async (count, habits, mostRequests) => {
  const [folder, { url, requests }] = [sitesIn(count), await standIn(habits)];
  expect(await fetchInto(folder, url)).toEqual({ factories: count, routes: count * (count - 1), warnings: [] });
  await expectAllRoutes(folder, count);
  expect(requests.length).toBeLessThanOrEqual(mostRequests);
});

test("a pair without a road is missing, and a place far from any is named", async () => {
  const isLast = ([, lat]) => lat === 40.02;
  const [folder, { url }] = [
    sitesIn(3),
    await standIn({ isIsland: isLast, snapMetres: (at) => (isLast(at) ? 52_300 : 9) }),
  ];
  expect((await fetchInto(folder, url)).warnings).toEqual([
    expect.stringContaining('the nearest road is far from "S2" (52.3 km); check that longitude and latitude'),
    'the server has no route from "S0" to "S2", so its cells are empty (4 such in all)',
  ]);
  expect((await readNetwork(folder)).seconds.filter((time) => time === NO_ROUTE)).toHaveLength(4);
});

test("negative distances in a table, small and large, are asked of the route service", async () => {
  const wrong = { "-100,-100.01": -86.8, "-100.02,-100": -0.4 };
  const { url, requests } = await standIn({ wrongMetres: ([from], [to]) => wrong[`${from},${to}`] });
  const folder = sitesIn(3);
  expect(await fetchInto(folder, url)).toEqual({ factories: 3, routes: 6, warnings: [] });
  await expectAllRoutes(folder, 3);
  expect(requests).toHaveLength(3);
});

const PLACES = [47, 47.1].map((latitude, at) => ({ id: `S${at}`, longitude: 19, latitude }));

test("without a route service, a negative distance becomes the straight line, with a warning", async () => {
  const { url } = await standIn({
    wrongMetres: ([, latitude]) => (latitude === 47 ? -30_000 : undefined),
    interfere: (response, _, { url }) => url.startsWith("/route") && response.writeHead(404).end(),
  });
  const { routes, warnings } = await fetchRoutes(new OsrmServer(url, 30), PLACES);
  expect([[...routes.metres], [...routes.seconds]]).toEqual([
    [0, 11_120, 11_000, 0],
    [0, 1300, 1100, 0],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/negative value from "S0" to "S1".* straight line/)]);
});

test("a profile in the address gets a warning, as OSRM ignores it", async () => {
  const server = new OsrmServer(`${(await standIn()).url}/table/v1/truck`, 30);
  expect((await fetchRoutes(server, PLACES)).warnings).toEqual([
    expect.stringContaining('ignores the profile "truck"'),
  ]);
});

test.each([
  ["<html>\n<h1>Unknown key t0ken</h1></html>", "Unknown key ***"],
  ['{"code":400,"error":"no quota"}', '{"code":400,"error":"no quota"}'],
])("a gateway's 400 with %j is quoted, and not taken for a limit of size", async (body, words) => {
  const { url, requests } = await standIn({ interfere: (response) => response.writeHead(400).end(body) });
  await expect(fetchInto(sitesIn(40), `${url}?key=t0ken`)).rejects.toThrow(
    `it answers 400, but not as OSRM does; check the address. It says: ${words}`,
  );
  expect(requests).toHaveLength(2);
});

test("a busy server, a cut answer and silence are tried again", async () => {
  const troubles = [
    (response) => response.writeHead(429).end(),
    (response) => response.writeHead(200, { "content-length": 99 }).write("{", () => response.destroy()),
    () => {},
  ];
  const { url } = await standIn({ interfere: (response, count) => count <= 3 && [troubles[count - 1](response)] });
  const folder = sitesIn(3);
  await fetchInto(folder, url, "routes.csv", 1);
  await expectAllRoutes(folder, 3);
});

test.each([
  [400, '{"code":"NoSegment","message":"Could not find a matching segment for coordinate 2"}', 'no road near "S2"'],
  [400, '{"code":"NotImplemented"}', "it answers NotImplemented"],
  [200, '{"code":"Ok","durations":[[0,1,1],[1,0,1],[1,1,0]]}', "expected durations and distances for 3 by 3"],
  [200, '{"code":"Ok","durations":[[0]],"distances":[[0]]}', "expected durations and distances for 3 by 3"],
  [200, "<html>Welcome</html>", "it answers 200, but not as OSRM does"],
  [401, "", "it answers 401; check the user name"],
  [302, "", "a redirect"],
])("%d %s is not tried again, and the old file stays", async (status, body, message) => {
  const { url, requests } = await standIn({
    interfere: (response) => response.writeHead(status, { location: "/" }).end(body),
  });
  const folder = sitesIn(3);
  const old = "route_code,start_factory_id,end_factory_id,distance,time\nR1,A,B,1,60\n";
  writeFileSync(join(folder, "routes.csv"), old);
  await expect(fetchInto(folder, url)).rejects.toThrow(message);
  expect([requests.length, readdirSync(folder), readFileSync(join(folder, "routes.csv"), "utf8")]).toEqual([
    1,
    ["routes.csv", "sites.csv"],
    old,
  ]);
});

test("a server that finds every table too big is given up", async () => {
  await expect(fetchInto(sitesIn(3), (await standIn({ mostPlaces: 0 })).url)).rejects.toThrow(
    "even a table of two places",
  );
});

test.each([
  ["Site,Doors\nA,1\n", "routes.csv", "a table of sites without longitude, latitude"],
  ["Site,Lat,Lon\nA,47,19\nB,,19\n", "routes.csv", 'line 3: "Lat" (latitude) is empty; expected a longitude up to'],
  ["Site,Lat,Lon\nA,116,40\n", "routes.csv", '"Lat" (latitude) is "116"'],
  [undefined, "sites.csv", "sites.csv is not a table of routes that dockroute wrote"],
  [undefined, "sites.csv/routes.csv", "cannot write"],
])("%j into %s asks nothing of the server", async (text, out, message) => {
  const { url, requests } = await standIn();
  await expect(fetchInto(sitesIn(2, text), url, out)).rejects.toThrow(message);
  expect(requests).toEqual([]);
});

test("the command needs only coordinates, sends the credentials, and prints none", async () => {
  const { url, requests } = await standIn({
    interfere: (response, count, request) =>
      count > 1 &&
      response.writeHead(400).end(JSON.stringify({ code: "InvalidUrl", message: `${request.url} s3cr@t` })),
  });
  const folder = sitesIn(0, "Site,Lat,Lon\nA,47.5,19\nB,47.6,19.1\n");
  const address = `${url.replace("//", "//ann:s3cr%40t@")}/k3y0/table/v1/truck?key=t0ken`;
  const command = ["routes", folder, "--osrm", address, "--out", join(folder, "routes.csv")];
  expect(await dockroute(...command)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Wrote 2 routes"),
    stderr: expect.stringContaining('warning: OSRM ignores the profile "truck"'),
  });
  expect(requests[0].url).toMatch(/^\/k3y0\/table\/v1\/truck\/19.000000,47.500000;19.100000,47.600000\?key=t0ken&/);
  expect(requests[0].headers.authorization).toBe(`Basic ${btoa("ann:s3cr@t")}`);
  const { status, stderr } = await dockroute(...command);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`cannot get routes from ${url}: it answers InvalidUrl`),
  ]);
  expect(stderr).not.toMatch(/s3cr|t0ken|k3y0/);
});
