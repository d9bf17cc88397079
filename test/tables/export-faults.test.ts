// Each folder of `cases` stands for a kind of export, so each is tried with others of its kind.
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readInstance, solve } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { read, refusal } from "../support/tables.js";

const caseOf = (name: string) => packageFile(`test/tables/cases/${name}`);
const CURTAIN_SIDER = "../../solve/cases/curtain-sider";

async function solved(name: string, options = {}) {
  const [warnings, notes]: string[][] = [[], []];
  const listeners = { onWarning: (text) => warnings.push(text), onNote: (text) => notes.push(text) };
  const instance = await readInstance(caseOf(name), { ...options, ...listeners });
  const result = await solve(instance, { effort: 0.01, threads: 1 });
  return { instance, warnings: warnings.join("\n"), notes: notes.join("\n"), ...result };
}

/** An export with one order for each of `cells`, which stand under `headings`. */
const orders = (headings: string, ...cells: string[]) => ({
  "orders.csv": [
    `Order,From,To,Pallets,Ready,Due,${headings}`,
    ...cells.map((cell, row) => `o${row},Mill,Quay,2,08:00,12:00,${cell}`),
    "",
  ].join("\n"),
});
const fleet = (headings: string, ...cells: string[]) => ({
  "vehicles.csv": [
    `Truck,Max pallets,Depot,Return to,${headings}`,
    ...cells.map((cell, row) => `T${row},15,Mill,Mill,${cell}`),
    "",
  ].join("\n"),
});
const said = async (files, options = {}) => (await read(files, options)).warnings.join("\n");
const idsRead = async (files, options = {}) => (await read(files, options)).orders.map(({ id }) => id);

function editedBook(name: string, edit: (xml: string) => string) {
  const parts = unzipSync(readFileSync(`${caseOf(name)}/orders.xlsx`));
  const sheet = strToU8(edit(strFromU8(parts["xl/worksheets/sheet1.xml"])));
  return {
    ...{ "orders.csv": undefined, "orders.xlsx": zipSync({ ...parts, "xl/worksheets/sheet1.xml": sheet }) },
    ...Object.fromEntries(
      ["factories.csv", "routes.csv"].map((file) => [file, readFileSync(`${caseOf(name)}/${file}`)]),
    ),
  };
}

describe("error-cells", () => {
  test("each is refused with its cell", async () => {
    await expect(solved("error-cells")).rejects.toThrow(
      /row 2: needs is "#N\/A".*\n.*row 2: weight_kg is "#N\/A".*\n.*row 2: ready_time is "#N\/A"/,
    );
    const book = editedBook("boolean-as-word", (xml) =>
      xml.replace(/<c r="A2".*?<\/c>/, '<c r="A2" t="e"><v>#REF!</v></c>'),
    );
    expect(await refusal(book)).toContain('row 2: order_id is "#REF!"');
  });

  test.each([
    [orders("Weight", "#N/A"), '"Weight" (weight_kg) is "#N/A"'],
    [orders("Requires", "cold", "#BEZUG!"), 'line 3: "Requires" (needs) is "#BEZUG!"'],
    [fleet("Equipment", "#VALUE!"), 'equipment is "#VALUE!"'],
    [{ "factories.csv": "factory_id,port_num,opens\n007,1,\nMill,1,#N/A\nQuay,1,\n" }, 'line 3: opens is "#N/A"'],
    [
      { "orders.csv": "Order,From,To,Pallets,Ready,Due date,Due time\nA,Mill,Quay,1,2027-01-12,2027-01-13,#N/A\n" },
      '"#N/A"',
    ],
  ])("also in a CSV file: %#", async (files, message) => expect(await refusal(files)).toContain(message));

  test("one in a column that decides nothing does no harm, nor does an id that starts with #", async () => {
    const files = { "orders.csv": orders("Remarks,Zzz", "#N/A,#REF!")["orders.csv"].replace("o0", "#A1001") };
    expect(await idsRead(files)).toEqual(["#A1001"]);
  });
});

test("boolean-as-word is read, with its value", async () => {
  expect((await solved("boolean-as-word")).distanceKm).toBe(10);
  for (const [word, maySplit] of [
    ["false", false],
    ["True", true],
  ]) {
    const book = editedBook("boolean-as-word", (xml) => xml.replace("Checked", "may_split").replace("false", word));
    expect((await read(book)).orders[0].maySplit).toBe(maySplit);
  }
});

describe("hidden-sheet", () => {
  test("is refused until the visible sheet is mapped", async () => {
    await expect(solved("hidden-sheet")).rejects.toThrow(
      /"Old"\), a hidden table of orders.*"Today"\) has the columns/s,
    );
    const map = { order_id: "Beleg", q_standard: "Stk", pickup_id: "Lager", delivery_id: "Werk" };
    const { instance } = await solved("hidden-sheet", {
      map: { ...map, creation_time: "Erf", committed_completion_time: "Termin" },
    });
    expect(instance.orders.map(({ id }) => id)).toEqual(["today"]);
  });

  test("hidden rows are named", async () => {
    const book = editedBook("boolean-as-word", (xml) => xml.replace('<row r="2"', '<row hidden="1" r="2"'));
    expect(await said(book)).toContain("hidden rows are read like the others (row 2)");
  });
});

describe("cancelled-status", () => {
  const states = orders(
    "Order status,Day",
    "Released,11.01.2027",
    "CANCELED,11.01.2027",
    "On hold,12.01.2027",
    "Picked,13.01.2027",
  );

  test("the order is left out with a note", async () => {
    const { instance, notes } = await solved("cancelled-status");
    expect(instance.orders.map(({ id }) => id)).toEqual(["A"]);
    expect(notes).toContain('left out 1 row whose "Status" is "Cancelled" (line 3)');
    expect(await idsRead(orders("Storniert", "", "x", "nein"))).toEqual(["o0", "o2"]);
    expect(await idsRead(orders("Status", "Not cancelled", "90 - Storniert"))).toEqual(["o0"]);
  });

  test("another doubtful state gets the flag that leaves it out", async () => {
    expect(await said(states)).toContain('give --where "Order status!=On hold"');
    const files = { ...states, ...fleet("Order status", "ok", "Workshop") };
    expect(await said(files)).toContain('give --where "vehicles:Order status!=Workshop"');
    expect((await read(files, { where: ["vehicles:Order status!=Workshop"] })).vehicles).toHaveLength(1);
  });

  test.each([
    [["Order status!=On hold"], ["o0", "o3"]],
    [["order_status = released, picked"], ["o0", "o3"]],
    [
      ["Order status=Released", "Order status=Canceled"],
      ["o0", "o1"],
    ],
    [["Day=2027-01-12"], ["o2"]],
    [["Day=13.1.2027", "order_id=o3,o0"], ["o3"]],
  ])("where %j", async (where, ids) => expect(await idsRead(states, { where, dateOrder: "dmy" })).toEqual(ids));

  test.each([
    ["Order status", "expected a column, = or != and values"],
    ["Colour=red", '--where names "Colour"; expected a column of that name\n  orders.csv has "Order", "From"'],
    ["Order status=Open", '"Order status" has values such as "Released", "CANCELED"'],
    ["Day=2027-01-12", "give --date-order"],
  ])("where %s is refused", async (text, message) =>
    expect(await refusal(states, { where: [text] })).toContain(message),
  );

  test("a whole number may have a point", async () => {
    expect(await idsRead(orders("Werk", "10.0", "20.0", "10.5"), { where: ["Werk!=10"] })).toEqual(["o1", "o2"]);
  });

  test("a row whose values have slipped is reported, and not filtered out", async () => {
    expect(await refusal(orders("Status", "Open", "5,Open"), { where: ["Status=Open"] })).toContain(
      "line 3: this row has 8",
    );
  });
});

test("cartons get a warning, and either of its cures ends it", async () => {
  expect((await solved("cartons")).warnings).toMatch(/"Boxes" \(q_box\) is "160".* fills 44 pallets/);
  expect(await solved("cartons", { map: { q_box: "" } })).toMatchObject({ distanceKm: 120, warnings: "" });
  expect((await solved("cartons", { map: { q_box: "Boxes" } })).warnings).toBe("");
});

test("priority-reversed says how it is read, and is turned round", async () => {
  const firstServed = ({ routes }) => JSON.stringify(routes).match(/"(A|B)"/)[1];
  const asWritten = await solved("priority-reversed");
  expect(asWritten.notes).toContain("3 is more urgent than 1; if 1 is the most urgent, give --reverse-priority");
  expect([asWritten, await solved("priority-reversed", { reversePriority: true })].map(firstServed)).toEqual([
    "B",
    "A",
  ]);
  const turned = await read(orders("Prio", "0", "2", ""), { reversePriority: true });
  expect(turned.orders.map(({ priority = 1 }) => priority)).toEqual([3, 1, 1]);
});

test("tail-lift-spelling matches, but other words do not", async () => {
  expect((await solved("tail-lift-spelling")).unassigned).toEqual([]);
  const takers = async (needs: string, ...equipment: string[]) => {
    const day = await read({ ...orders("Requires", needs), ...fleet("Equipment", ...equipment) });
    const lower = (words = []) => words.map((word) => word.toLowerCase());
    return day.vehicles.map((vehicle) =>
      lower(day.orders[0].needs).every((need) => lower(vehicle.equipment).includes(need)),
    );
  };
  expect(await takers("TAIL_LIFT", "tail lift", "crane Taillift", "lift")).toEqual([true, true, false]);
  expect(await takers("cold tail lift", "Tail-lift cold", "Tail-lift")).toEqual([true, false]);
  expect(await takers("1 2", "12", "2 1")).toEqual([false, true]);
  expect(await takers("-18", "18")).toEqual([false]);
});

test("depot-no-return has a note, and a flag that brings all home", async () => {
  expect(await solved("depot-no-return")).toMatchObject({
    distanceKm: 60,
    notes: expect.stringContaining("--return-home"),
  });
  expect((await solved("depot-no-return", { returnHome: true })).distanceKm).toBe(120);
  const map = { start_factory_id: "Depot", end_factory_id: "Depot" };
  await expect(solved("depot-no-return", { map })).rejects.toThrow("--return-home");
  const lost = await refusal({ "vehicles.csv": "Truck,Max pallets,Depot\nT,15,Moon\n" }, { returnHome: true });
  expect(lost).toBe('vehicles.csv, line 2: "Depot" (start_factory_id) is "Moon"; expected the id of a site');
});

test("night-after-midnight gets a warning, whose cure works", async () => {
  expect((await solved("night-after-midnight")).warnings).toMatch(/line 3: ready_time is "00:15".* write 24:15/);
  const files = Object.fromEntries(
    ["factories", "routes", "vehicles", "orders"].map((name) => {
      const text = readFileSync(`${caseOf("night-after-midnight")}/${name}.csv`, "utf8");
      return [`${name}.csv`, text.replace("00:15", "24:15")];
    }),
  );
  const { warnings, ...day } = await read(files);
  expect([warnings, (await solve({ ...day, name: "" }, { effort: 0.01, threads: 1 })).score]).toEqual([[], 200]);
});

describe("hints", () => {
  test("hint-says-minutes advises seconds", async () => {
    const map = {
      ...{ order_id: "label", pickup_id: "pickupArrivalWaypoint", delivery_id: "deliveryArrivalWaypoint" },
      ...{
        q_standard: "loadDemand1Value",
        ready_time: "pickupStartTime",
        committed_completion_time: "deliveryEndTime",
      },
    };
    const { warnings } = await solved("hint-says-minutes", { speed: 40, map });
    expect(warnings.match(/--map "[^"]*"/g)).toEqual([
      '--map "pickup_seconds (s)=pickupDuration"',
      '--map "delivery_seconds (s)=deliveryDuration"',
    ]);
  });

  test.each([["30"], ["1800"], ["0.5"], ["0:30"], ["00:30:00"]])(
    "followed, the advice on %s gives half an hour",
    async (cell) => {
      const files = orders("Pickup duration", cell);
      const [, ours, theirs] = /--map "(.*?)=(.*?)"/.exec(await said(files));
      expect((await read(files, { map: { [ours]: theirs } })).orders[0].pickupSeconds).toBe(1800);
    },
  );

  test("wrong-column-hints offers each of our columns once, and the offers can be taken together", async () => {
    const options = { speed: 40, map: { car_num: "Name", capacity: "Capacities" } };
    const offers = [...(await solved("wrong-column-hints", options)).warnings.matchAll(/--map "(.*?)=(.*?)"/g)];
    const map = Object.fromEntries(offers.map(([, ours, theirs]) => [ours, theirs]));
    expect(Object.keys(map)).toHaveLength(offers.length);
    const { instance } = await solved("wrong-column-hints", { ...options, map: { ...options.map, ...map } });
    expect(instance.vehicles[0]).toEqual({
      ...{ id: "Lorry_1", capacity: 12, startFactory: 0, endFactoryId: 0, shiftStart: 9 * 3600 },
      ...{ costPerHour: 18, costPerKm: 1.2, maxDistanceKm: 90 },
    });
  });

  test("two columns are not both offered as one of ours", async () => {
    const warnings = await said(fleet("Driver duty from,Gate start time", "06:00,06:30"));
    expect(warnings.match(/shift_start=/g)).toHaveLength(1);
    expect(warnings).toContain('"Gate start time" is not read; if it and not "Driver duty from" is meant');
  });

  test.each([
    [orders("Weight per pallet (kg)", "400"), "for the whole order"],
    [orders("Unit weight", "4"), "for the whole order"],
    [fleet("Tare weight (kg)", "7000"), "the most that it may carry"],
    [orders("Pickup duration", "short"), 'cannot hold "short"'],
  ])("no mapping is offered that would be wrong: %#", async (files, reason) => {
    expect(await said(files)).toContain(reason);
    expect(await said(files)).not.toContain("--map");
  });
});

test("no-pallets is planned by weight and volume, in one trip", async () => {
  const map = { "port_num:": "1", "pickup_id:": "1", delivery_id: "LOCATION", "start_factory_id:": "1" };
  const { instance, warnings, ...totals } = await solved("no-pallets", { speed: 40, map });
  expect(totals).toMatchObject({ distanceKm: 55, lateOrders: 0, unassigned: [] });
  expect(instance.vehicles[0].maxWeightKg).toBeCloseTo(18_143.7, 1);
  expect(instance.vehicles[0].capacities.m3).toBeCloseTo(56.6, 1);
  expect(warnings).not.toContain("sites.csv");
  await expect(solved("no-pallets", { speed: 40 })).rejects.toThrow("a table of sites without port_num");
});

describe("units", () => {
  test.each([
    ["Cost per km (ct)", 0.62],
    ["Cost per km (ct/km)", 0.62],
    ["Rate per km cents", 0.62],
    ["Cost per mile (p)", 0.62 / 1.609344],
    ["Cost per km (CHF)", 62],
  ])("62 under %s", async (heading, cost) => {
    expect((await read(fleet(heading, "62"))).vehicles[0].costPerKm).toBeCloseTo(cost, 9);
  });

  test.each([
    [{ ...orders("Weight", "900"), ...fleet("Payload (lbs)", "44000") }, '--map "weight_kg (pounds)=Weight"'],
    [{ ...orders("Weight (kg)", "900"), ...fleet("Payload", "24") }, undefined],
    [{ ...orders("Weight (t)", "9"), ...fleet("Payload", "24") }, '--map "max_weight_kg (tonnes)=Payload"'],
    [{ ...orders("Carrier price (USD)", "90"), ...fleet("Daily rate (€)", "240") }, "use one currency"],
  ])("two tables that may differ: %#", async (files, warning) => {
    expect(/--map ".*"|use one currency/.exec(await said(files))?.[0]).toBe(warning);
  });
});

test("a body that opens at the side sets the loading order, unless the user does", async () => {
  const { distanceKm, notes } = await solved(CURTAIN_SIDER);
  expect([distanceKm, notes]).toEqual([100, expect.stringContaining('"Body Type" is "Curtain-sider"')]);
  expect((await solved(CURTAIN_SIDER, { loading: "lifo" })).distanceKm).toBe(140);
  const { vehicles } = await read(fleet("Aufbau,loading", "Schiebeplane,", "Koffer,", "Tautliner,lifo"));
  expect(vehicles.map(({ loading }) => loading)).toEqual(["any", undefined, "lifo"]);
});
