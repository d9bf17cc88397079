import { describe, expect, test } from "vitest";
import { CLEAN, read, refusal } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const quiet = { onNote() {} };
const at = (hours: number) => hours * 3600;
const orders = (...lines: string[]) => ({ "orders.csv": `${lines.join("\n")}\n` });
const vehicles = (...lines: string[]) => ({ "vehicles.csv": `${lines.join("\n")}\n` });
const routes = (...lines: string[]) => ({ "routes.csv": `From,To,km,Minutes\n${lines.join("\n")}\n` });
const READY = { "ready_time:": "06:00" };

describe("other languages", () => {
  test.each([
    [
      "Standort-Nr;Breitengrad;Längengrad;Warenannahme von;Warenannahme bis;Anzahl Rampen",
      "Kennzeichen;Standort;Nutzlast (t);Stellplätze;Schichtbeginn;Schichtende;Kosten je km",
      "Auftragsnummer;Werk;Warenempfänger;Bruttogewicht (kg);Paletten;Lieferdatum;Anlieferung von;Anlieferung bis",
    ],
    [
      "Code site;Latitude;Longitude;Ouverture;Fermeture;Nombre de quais",
      "Immatriculation;Dépôt;Charge utile (t);Capacité;Début de service;Fin de service;Coût par km",
      "N° commande;Origine;Destinataire;Poids (kg);Palettes;Date de livraison;Début créneau;Fin créneau",
    ],
    [
      "Ubicación;Latitud;Longitud;Apertura;Cierre;Muelles",
      "Matrícula;Depósito;Carga útil (t);Capacidad;Hora de inicio;Hora de fin;Coste por km",
      "Pedido;Origen;Destino;Peso (kg);Palés;Fecha de entrega;Inicio ventana;Fin ventana",
    ],
  ])("%s keeps every rule", async (sites, fleet, day) => {
    const files = {
      "factories.csv": `${sites}\n007;51,3;9,4;05:00;20:00;2\nMill;51,5;9,9;07:00;16:00;\nQuay;50;9;;;1\n`,
      ...vehicles(fleet, "KS 1;Mill;5,5;17;05:30;18:00;1,45 €"),
      ...orders(day, "A;007;Mill;1.302,45;3;14.03.2026;12:30;15:30", "B;007;Mill;9;1;15.03.2026;;09:00"),
    };
    const { network, ...rest } = await read(files, { ...quiet, map: { ...READY, "port_num:": "4" } });
    expect(network.factories.map(({ ports }) => ports)).toEqual([2, 4, 1]);
    expect(network.factories[1]).toMatchObject({ latitude: 51.5, longitude: 9.9, opens: at(7), closes: at(16) });
    expect(rest).toMatchObject({
      vehicles: [
        { capacity: 17, startFactory: 1, maxWeightKg: 5500, shiftStart: at(5.5), shiftEnd: at(18), costPerKm: 1.45 },
      ],
      orders: [
        { pallets: 3, weightKg: 1302.45, readyTime: at(6), earliestDeliveryTime: at(12.5), dueAt: at(15.5) },
        { pickup: 0, delivery: 1, readyTime: at(30), dueAt: at(33) },
      ],
      warnings: [],
    });
    expect(rest.orders[1].earliestDeliveryTime).toBeUndefined();
  });

  test("beside proper names they are not read, but doubted", async () => {
    const day = await read(vehicles("car_num,capacity,Nutzlast (t)", "A,15,7"));
    expect(day.vehicles[0].maxWeightKg).toBeUndefined();
    expect(day.warnings).toEqual([expect.stringContaining('--map "max_weight_kg=Nutzlast (t)"')]);
  });
});

test("unread columns are listed, and one with a unit is doubted", async () => {
  const { warnings } = await read(vehicles("Truck,Capacity,Home,Laadvermogen (t),Colour", "A,15,Mill,7,red"));
  expect(warnings).toEqual([
    expect.stringMatching(/took .*; not read: "Laadvermogen \(t\)", "Colour"$/),
    expect.stringContaining('"Laadvermogen (t)" is not read; it holds a weight'),
    expect.stringContaining("--return-home"),
  ]);
});

describe("a fleet by type", () => {
  const fleet = (...rows: string[]) => vehicles("Vehicle Type,Number Available,Pallet Spaces", ...rows);

  test("is the fleet of a row for each", async () => {
    const each = vehicles("Truck,Capacity", "Artic 1,26", "Artic 2,26", "Van,4");
    expect((await read(fleet("Artic,2,26", "Rigid,0,14", "Van,1,4"))).vehicles).toEqual((await read(each)).vehicles);
  });

  test.each([
    [["Artic,2.5,26"], 'line 2: "Number Available" is "2.5"; expected a whole number'],
    [["Artic,1500,26", "Van,501,4"], "line 3: "],
    [["Artic,3,26", "Van,2,0"], 'line 3: "Pallet Spaces" (capacity) is "0"'],
  ])("%j is refused", async (rows, message) => {
    expect(await refusal(fleet(...rows))).toContain(message);
  });
});

describe("constants", () => {
  const window = orders(
    "Order,Customer,Pallets,Delivery Date,Window Start,Window End",
    "A,Quay,2,2026-03-04,8:00,12:00",
  );

  test("that the error names make the day", async () => {
    const message = await refusal(window);
    const given = [...message.matchAll(/--map (\w+:)=([\w:]+)/g)].map(([, ours, value]) => [
      ours,
      value.replace("Depot", "Mill"),
    ]);
    const day = await read(window, { ...quiet, map: Object.fromEntries(given) });
    expect(day).toMatchObject({
      orders: [{ pickup: 1, readyTime: at(6), earliestDeliveryTime: at(8), dueAt: at(12) }],
      warnings: [],
    });
  });

  test("have their own unit, and fill only what is empty", async () => {
    const files = orders("Order,From,To,Pallets,Due,Weight (lb)", "A,Mill,Quay,1,9:00,1000", "B,Mill,Quay,1,9:00,NULL");
    const day = await read(files, { map: { ...READY, "weight_kg (t):": "2" } });
    expect(day.orders.map(({ weightKg }) => weightKg)).toEqual([453.59237, 2000]);
  });

  test.each([
    [{ "pickup_id:": "Mil" }, 'pickup_id is "Mil", from --map; expected the id of a site'],
    [{ "pickup_id:": "" }, "needs one value"],
    [{ "pickup_id:": ["Mill", "Quay"] }, "needs one value"],
    [{ "distance:": "5" }, "one distance for all routes"],
  ])("%j is refused", async (map, message) => {
    expect(await refusal(window, { map: { ...READY, ...map } })).toContain(message);
  });
});

test("beside a creation without a date, a window has none", async () => {
  const files = orders(
    "Order,From,To,Pallets,Created,Delivery Date,Window End",
    "A,Mill,Quay,2,16:00,2026-03-04,12:00",
  );
  expect((await read(files)).orders).toMatchObject([{ createdAt: at(16), dueAt: at(36) }]);
});

describe("lanes", () => {
  const lanes = ["007,Mill,10,12", "Quay,007,25,30", "Mill,Quay,7,9"];
  const back = ["Mill,007,10,12", "007,Quay,25,30", "Quay,Mill,7,9"];

  test.each([
    [[], undefined, "each route is taken to hold both ways"],
    [[back[0]], 40, "these routes are estimates: 2 routes from the other direction"],
  ])("with the ways back %j and speed %s hold both ways", async (some, speed, warning) => {
    const { network, warnings } = await read(routes(...lanes, ...some), { ...quiet, speed });
    expect(network).toEqual((await read(routes(...lanes, ...back))).network);
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  test.each([back[0], "Mill,007,,"])("do not beside %s", async (row) => {
    expect(await refusal(routes(...lanes, row))).toContain("only the way back is given");
  });
});

describe("numbers", () => {
  test.each([
    ["Max Weight (lbs)", '"10,000"', {}, { maxWeightKg: 4535.9237 }],
    ["Payload (kg)", '"24,000"', {}, { maxWeightKg: 24_000 }],
    ["Payload (t)", '"7,500"', { decimalMark: "," }, { maxWeightKg: 7500 }],
    ["Fixed cost", '"$1,250"', {}, { fixedCost: 1250 }],
    ["Cost per km", "£2.10", {}, { costPerKm: 2.1 }],
  ])("%s of %s", async (name, cell, options, expected) => {
    const files = vehicles(`Truck,Capacity,${name}`, `A,15,${cell}`);
    expect((await read(files, options)).vehicles).toMatchObject([expected]);
  });

  test.each([
    [["Truck,Capacity,Payload (t)", 'A,15,"7,500"'], "give --decimal-mark . if it is 7500"],
    [["Truck;Capacity;Payload (kg)", "A;15;7,500"], "one reading"],
    [["Truck,Capacity", "A,$15"], "expected a number"],
  ])("%j is refused", async (lines, message) => {
    expect(await refusal(vehicles(...lines))).toContain(message);
  });
});

test("headers that are not known are listed", async () => {
  const files = { "vehicles.csv": "Wagenpark, maart\nKenteken;Plaatsen;Kleur\nA;15;rood\n" };
  const none = Object.fromEntries(Object.keys(CLEAN).map((name) => [name, undefined]));
  const book = { ...none, "all.xlsx": await workbook({ ...CLEAN, "vehicles.csv": "Kenteken,Plaatsen\nA,15\n" }) };
  for (const each of [files, book]) {
    expect(await refusal(each)).toMatch(/has the columns "Kenteken", "Plaatsen".*\n.*--map/);
  }
});

test("missing coordinates name --map", async () => {
  const files = { "factories.csv": "Site,Doors,N,O\n007,1,50,9\nMill,1,51,9\nQuay,1,52,9\n", "routes.csv": undefined };
  expect(await refusal(files, { speed: 40 })).toContain("--map longitude=NAME --map latitude=NAME");
});

test("of two rivals, the one that can be read is suggested", async () => {
  const files = orders("Order,From,To,Pallets,Ready,Due date,Deadline", "A,Mill,Quay,2,8:00,2026-03-04,12:00");
  expect(await refusal(files)).toContain('--map committed_completion_time="Deadline"');
  expect((await read(files, { map: { committed_completion_time: "Deadline" } })).orders[0].dueAt).toBe(at(12));
});
