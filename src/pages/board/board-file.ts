// A document as a file of its own, and as the browser keeps it.
import { storedRecord } from "../../formats/json/record-schemas.js";
import type { EarlierDay } from "../../formats/plan/earlier-day.js";
import { eventRowsSchema, MOST_EVENTS, planRowsSchema, storedEvent } from "../../formats/plan/plan-schemas.js";
import type { Setup } from "../../formats/setup/setup.js";
import { SETUP_STAMP, setupIn } from "../../formats/setup/setup-file.js";
import { checkFormat, checkShape, jsonFaultsError } from "../../json/json-shape.js";
import {
  anyNumber,
  listOf,
  nullable,
  objectOf,
  optional,
  type Schema,
  satisfying,
  strictObjectOf,
  text,
  textOfLength,
  textWhere,
  wholeIn,
} from "../../json/schemas.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import type { Order } from "../../model/order.js";
import type { AddedOrder, BoardDocument, BoardPlan } from "./document.js";
import { type DocumentJson, documentOfJson, jsonOfDocument } from "./document-json.js";

const BOARD_FORMAT = "dockroute-board";
const VERSION = 1;

/** A board's file is one string, and a browser's strings end at about 2^29 characters. */
export const BOARD_LIMITS = { files: 100, bytesOfFiles: 2 ** 27, bytes: 2 ** 28 } as const;

export interface BoardJson extends DocumentJson {
  readonly format: string;
  readonly version: number;
}

const anObject = <Value>(): Schema<Value> =>
  satisfying<Value>("an object", (value) => typeof value === "object" && value !== null && !Array.isArray(value));
const time = wholeIn(0, LATEST_SECONDS);
const ids = listOf(text, 0, LIMITS.orders);
const order = storedRecord("orders");

const plan = strictObjectOf<BoardPlan>({
  rows: planRowsSchema,
  lockedRoutes: optional(listOf(text, 0, LIMITS.vehicles)),
  start: optional(time),
  events: optional(eventRowsSchema),
  earlier: optional(
    strictObjectOf<EarlierDay>({
      events: listOf(storedEvent, 0, MOST_EVENTS),
      orders: listOf(order, 0, LIMITS.orders),
      goneOrders: ids,
      startsAt: optional(time),
      wentOnAt: optional(time),
    }),
  ),
});

const file = strictObjectOf<DocumentJson["files"][number]>({
  name: textWhere(
    (name) => /^[^/\\]{1,255}$/.test(name),
    () => "expected a file's name without a folder",
  ),
  base64: textWhere(
    (coded) => coded.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(coded.replace(/==?$/, "")),
    () => "expected base64",
  ),
});

const board = strictObjectOf<BoardJson>({
  format: text,
  version: anyNumber,
  name: textOfLength(0, 255, "a name of at most 255 characters"),
  files: listOf(file, 0, BOARD_LIMITS.files),
  setup: anObject<Setup>(),
  addedOrders: listOf(anObject<AddedOrder>(), 0, LIMITS.orders),
  cancelledOrders: ids,
  plan,
  told: nullable(plan),
});

const addedOrders = objectOf<{ addedOrders: readonly Order[] }>({ addedOrders: listOf(order) });
type Sites = Pick<AddedOrder, "pickupId" | "deliveryId">;
const addedSites = objectOf<{ addedOrders: readonly Sites[] }>({
  addedOrders: listOf(objectOf<Sites>({ pickupId: text, deliveryId: text })),
});

export function boardJson(document: BoardDocument): BoardJson {
  return { format: BOARD_FORMAT, version: VERSION, ...jsonOfDocument(document) };
}

/** Throws `InputError`, naming `source`, for JSON that is damaged, of a later version or no board. */
export function documentIn(source: string, content: unknown): BoardDocument {
  checkFormat(source, content, BOARD_FORMAT, VERSION);
  const { format: _format, version: _version, ...json } = checkShape(source, content, board);
  const twice = json.files.findIndex(({ name }, index) => json.files.findIndex((one) => one.name === name) < index);
  if (twice >= 0)
    throw jsonFaultsError(source, content, [{ path: ["files", twice, "name"], expected: "expected each name once" }]);
  const setup = setupIn(`${source}, in its setup`, { ...json.setup, ...SETUP_STAMP });
  return documentOfJson({ ...json, setup, addedOrders: checkedOrders(source, json.addedOrders) });
}

/** They are stored orders but for their sites, which go by their ids. */
function checkedOrders(source: string, given: readonly AddedOrder[]): AddedOrder[] {
  const sites = checkShape(source, { addedOrders: given }, addedSites).addedOrders;
  const asStored = { addedOrders: given.map((one) => ({ ...one, pickup: 0, delivery: 0 })) };
  return checkShape(source, asStored, addedOrders).addedOrders.map(
    ({ pickup: _pickup, delivery: _delivery, ...rest }, index) => ({ ...rest, ...sites[index] }),
  );
}
