import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { NO_ROUTE } from "../../dist/model/instance.js";
import { CLEAN, eachTable, read, refusal, rowsOf, textOf } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const quiet = { onNote() {} };
const KM = ",007,Mill,Quay\n007,0,10.5,25\nMill,10.125,0,0.7\nQuay,25,0,0\n";
const SECONDS = ",Quay,007,Mill\nMill,84,1215,\n007,3000,-,1260\nQuay,9999,3000,0\n";
const instead = (files) => ({ "routes.csv": undefined, ...files });
const matrices = (km = KM, seconds = SECONDS) => instead({ "distances.csv": km, "times.csv": seconds });
const cleanNetwork = async () => (await read()).network;
/** All six routes with the same two values. */
const routes = (names: string, values: string) => ({
  "routes.csv": `From,To,${names}\n${rowsOf(CLEAN["routes.csv"])
    .slice(1)
    .map(([, from, to]) => `${from},${to},${values}\n`)
    .join("")}`,
});
const withIdle = (rows: string) => ({
  "factories.csv": `${CLEAN["factories.csv"]}Idle,,,1\n`,
  "vehicles.csv": "car_num,capacity,start_factory_id\nA,15,Mill\n",
  "routes.csv": CLEAN["routes.csv"] + rows,
});

describe("matrices", () => {
  test.each([
    ["told by their files, in any order", matrices()],
    ["told by their corners", instead({ "a.csv": `km${KM}`, "b.csv": `Duration${SECONDS}` })],
    [
      "told by their titles",
      instead({ "a.csv": `Road distances\n\nFrom/To${KM}`, "b.csv": `Travel time\n${SECONDS}` }),
    ],
    ["with semicolons and decimal commas", matrices(KM.replaceAll(",", ";").replaceAll(".", ","))],
    ["with labels in capitals", matrices(KM.replace(/.*/, (header) => header.toUpperCase()))],
    ["with the labels last", matrices(textOf(rowsOf(KM).map((row) => row.reverse())))],
    [
      "between row numbers and remarks",
      matrices(textOf(rowsOf(KM).map((row, at) => [at ? `${at}` : "No", ...row, at ? "ok" : "Note"]))),
    ],
    ["told by a letter in the corner", instead({ "km.csv": KM, "b.csv": `(s)${SECONDS}` })],
    ["without a corner", matrices(KM.slice(1))],
    ["beside an empty column", matrices(textOf(rowsOf(KM).map((row) => ["", ...row, ""])))],
    [
      "in metres",
      instead({
        "dist_m.csv": KM.replace("10.5", "10500")
          .replace("10.125", "10125")
          .replaceAll(/,25\b/g, ",25000")
          .replace("0.7", "700"),
        "times.csv": SECONDS,
      }),
    ],
    [
      "beside a table of times",
      { "routes.csv": textOf(rowsOf(CLEAN["routes.csv"]).map((row) => row.toSpliced(3, 1))), "km.csv": KM },
    ],
  ])("%s are the clean routes", async (_, files) => {
    expect((await read(files)).network).toEqual(await cleanNetwork());
  });

  test("on a workbook's sheets, whose names go before the file's", async () => {
    const files = instead({ "distances.xlsx": await workbook({ km: KM, seconds: SECONDS }) });
    expect((await read(files)).network).toEqual(await cleanNetwork());
  });

  test.each([
    ["numbers", ["1", "2", "3"], "utf8"],
    ["names of columns", ["Plant", "Docks", "Depot"], "utf8"],
    ["in a code page", ["Köln", "Größe", "Zürich"], "windows-1252"],
  ])("labels may be %s", async (_, ids, encoding) => {
    const rename = (text: string) =>
      iconv.encode(
        text.replace(/\b007|Mill|Quay/g, (id) => ids["0MQ".indexOf(id[0])]),
        encoding,
      );
    const { network } = await read({ ...eachTable(rename), ...matrices(rename(KM), rename(SECONDS)) });
    expect({ ...network, factories: [] }).toEqual({ ...(await cleanNetwork()), factories: [] });
  });

  test("a map tells what a matrix holds", async () => {
    const map = { "distance (mi)": "a.csv", time: "b" };
    const { network } = await read(instead({ "a.csv": KM, "b.csv": SECONDS }), { map });
    expect([network.metres[2], network.seconds[2]]).toEqual([40_234, 3000]);
  });

  test.each([
    [instead({ "a.csv": KM, "b.csv": SECONDS }), "a.csv: cannot tell whether this matrix holds distances or times"],
    [instead({ "km.csv": KM, "b.csv": SECONDS }), "b.csv: cannot tell"],
    [instead({ "distance_time.csv": KM }), "cannot tell"],
    [instead({ "cost per km.csv": KM }), "cannot tell"],
    [instead({ "km.csv": KM, "miles.csv": KM }), "km.csv and miles.csv each hold a table of routes"],
    [matrices(KM.replace("0.7", "far")), 'distances.csv, line 3: the distance to "Quay" is "far"; expected a number'],
    [matrices(KM.replace("Quay", "Pier")), 'line 1: a column\'s label is "Pier"; expected the id of a site'],
    [matrices(KM.replace("\nQuay", "\nPier")), 'line 4: the row\'s label is "Pier"; expected the id of a site'],
    [matrices(KM.replace("007,0,", "007,3,")), "expected 0 from a site to itself"],
    [matrices(KM.replace(",0.7", "")), "line 3: this row has 3 values; expected 4"],
    [matrices(KM.replace("0.7", "0,7")), 'line 3: "7" stands under no site'],
    [matrices(`${KM}Mill,11,0,0.7\n`), 'line 5: the distance to "007" is "11"; expected one route for each pair'],
  ])("fault %# stops, even with a speed", async (files, message) => {
    expect(await refusal(files, { speed: 30 })).toContain(message);
  });

  test("a needed cell that is empty is named, and a zero one way is doubted", async () => {
    expect(await refusal(matrices(KM, SECONDS.replace("1215", "null")))).toMatch(
      /^times.csv, line 2: the time to "007" is "null"; expected a route from "Mill" to "007", as orders name both/,
    );
    expect((await read(matrices(), quiet)).warnings).toEqual([
      expect.stringContaining('distances.csv, line 4: the distance to "Mill" is "0"; the way back is longer'),
    ]);
  });
});

describe("units", () => {
  test.each([
    ["distance (mi),time (min)", "10,20.5", 16_093, 1230],
    ["Distance [m],Duration (h)", "7500,0.1", 7500, 360],
    ["distance_miles,travelTimeMinutes", "1,2", 1609, 120],
    ["Miles,Hours", "50,1.25", 80_467, 4500],
    ["Distance in metres,Time (h:mm)", "60000,1:05", 60_000, 3900],
    ["km,Drive time", "60,01:05:30", 60_000, 3930],
  ])("%s as %s", async (names, values, metres, seconds) => {
    const { network, warnings } = await read(routes(names, values), quiet);
    expect([network.metres[1], network.seconds[1], warnings]).toEqual([metres, seconds, []]);
  });

  test.each([
    ["Distance,Time", "30,40", "time is probably in minutes, which gives 45 km/h"],
    ["Distance,Time", "100,2", "time is probably in hours, which gives 50 km/h"],
    [
      "Distance,Time",
      "8000,720",
      'distance is probably in metres, which gives 40 km/h: if so, name the column "distance (m)"',
    ],
    ["Distance,Time (min)", "8000,12", "distance is probably in metres"],
    ["km,Time (s)", "30,40", "2700 km/h; check the units"],
  ])("%s as %s is doubted", async (names, values, warning) => {
    expect((await read(routes(names, values), quiet)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test("metres are named where they pass the limit, and where there are no times", async () => {
    expect(await refusal(routes("Distance,Time", "30000,2700"))).toMatch(/^routes.csv, line 1: .*probably in metres/);
    const files = { ...routes("Distance", "2500"), "factories.csv": "Site,Doors\n007,1\nMill,1\nQuay,1\n" };
    expect((await read(files, { ...quiet, speed: 40 })).warnings[0]).toContain(
      "2500 km long; distance is probably in metres",
    );
  });
});

describe("routes that no one needs", () => {
  test.each(["null,null", ",", "5,N/A", "inf,inf", "99999,999999", "5,1e9"])("may be %s", async (values) => {
    const { network } = await read(withIdle(`r7,Idle,Mill,${values}\nr8,Mill,Idle,${values}\n`));
    expect([network.seconds[13], network.metres[7], network.seconds[1]]).toEqual([NO_ROUTE, NO_ROUTE, 1260]);
  });

  test("over the limit, they get one warning; negative, they are still wrong", async () => {
    expect((await read(withIdle("r7,Idle,Mill,99999,5\nr8,Mill,Idle,99999,5\n"))).warnings).toEqual([
      'routes.csv, line 9: distance is "99999"; a route over the limit counts as missing (2 in all)',
    ]);
    expect(await refusal(withIdle("r7,Idle,Mill,-1,5\n"))).toContain("expected a distance from 0");
  });
});

describe("a speed", () => {
  // A degree of a great circle is 111.195 km, and at 60° north a small step east is half as long as at the equator.
  const sites = { "factories.csv": "Site,Doors,Lat,Lon\n007,1,60,10\nMill,1,61,10\nQuay,1,60,10.1\n" };

  test("gives all routes from coordinates, and says so", async () => {
    const { network, warnings } = await read(instead(sites), { ...quiet, speed: 60 });
    expect([network.metres[1], network.seconds[1], network.metres[2]]).toEqual([144_554, 8673, 7228]);
    expect(warnings).toEqual([
      expect.stringMatching(/estimates: 6 distances .* detour factor of 1.3; 6 travel times .* 60 km\/h$/),
    ]);
  });

  test("fills only what is missing", async () => {
    const gaps = CLEAN["routes.csv"].replace("10.5,1260", "10.5,").replace("25,3000", "null,3000");
    const { network } = await read({ ...sites, "routes.csv": gaps }, { speed: 60 });
    const { metres, seconds } = await cleanNetwork();
    expect([network.metres, network.seconds]).toEqual([metres.with(2, 7228), seconds.with(1, 630)]);
    expect(await read({}, { speed: 60 })).toEqual(await read());
  });

  test("gives distances from times where there are no coordinates", async () => {
    const files = { ...routes("Minutes", "30"), "factories.csv": "Site,Doors\n007,1\nMill,1\nQuay,1\n" };
    expect((await read(files, { speed: 60 })).network.metres[1]).toBe(30_000);
  });

  test.each([
    [routes("km", "5"), undefined, "a table of routes without time; give --speed KMH"],
    [instead(sites), undefined, "no table of routes in . or the folder above"],
    [
      instead({ "factories.csv": sites["factories.csv"].replace("61,10", "0,0") }),
      60,
      "factories.csv, line 3: expected a longitude and a latitude",
    ],
    [routes("km,Time", "5,999999"), 60, "expected a travel time from 0 to"],
    [routes("km", "100"), 1, "its estimate at 1 km/h is over the limit"],
    [{}, 0, 'speed is "0"; expected a number of km/h from 1 to 200'],
  ])("fault %#", async (files, speed, message) => {
    expect(await refusal(files, { speed })).toContain(message);
  });
});
