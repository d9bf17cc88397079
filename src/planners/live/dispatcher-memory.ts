// All that a dispatcher keeps from one snapshot to the next. It holds only the last snapshot, and a day of past orders.

import { dateText } from "../../formats/json/calendar-schema.js";
import { memorySchema, rememberedTime } from "../../formats/json/memory-schema.js";
import { checkFormat, checkShape, jsonFaultsError } from "../../json/json-shape.js";
import {
  listOf,
  nullable,
  oneOf,
  optional,
  type Schema,
  strictObjectOf,
  text,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import type { Network } from "../../model/instance.js";
import { NO_SIZE, PALLET } from "../../model/items.js";
import { LIMITS } from "../../model/limits.js";
import { EMPTY_MEMORY, type Memory, type SeenOrder } from "../../model/memory.js";
import type { PromiseTerms } from "./plan-data.js";
import { type SeenSite, withSitesNamed } from "./seen-sites.js";

const FORMAT = "dockroute-dispatcher-memory";
/** Version 2 adds to a seen order its time to unload and its notice, the ids of its sites, and promises that bind. */
const VERSION = 2;
/** Beyond any year of four digits. */
const MOST_UNIX_SECONDS = 3e11;
/** Beyond a network with all that a snapshot may add. */
const MOST_PLACES = 2 ** 24;

export type UnderWay = readonly [vehicleIds: readonly string[], itemsAtOrigin: number];

export interface RememberedOrder {
  readonly id: string;
  readonly digest: number;
  /** These two tell where cargo came from, and its size, should the order be cancelled. */
  readonly pickup: string;
  readonly counts: readonly [pallets: number, smallPallets: number, boxes: number];
  /** While some of it is aboard: on which vehicles, and how many items are still at its origin. */
  readonly underWay?: UnderWay;
  /** The vehicle whose pin a breakdown has lifted. */
  readonly liftedPin?: string;
  readonly promise?: PromiseTerms;
  /** As last flagged, if the promise has drifted from that within the tolerance. */
  readonly flagged?: PromiseTerms;
}

/** A load that its driver has been told of, by its first item; and when its vehicle would come for it, had it not fallen behind. */
export type FirmLoad = readonly [itemId: string, arrivesAt: number];
export type StrandedItem = readonly [itemId: string, factoryId: string, vehicleId: string, listedAt: number];
export type StrayItem = readonly [itemId: string, pickup: string | null, quarters: number];
export type StandbyMove = readonly [vehicleId: string, factoryId: string];

export interface Past {
  readonly now: number;
  /** In Unix seconds, if the times were ISO 8601. */
  readonly timeZero?: number;
  /** Of a plan that was given: the date whose midnight is time 0. The first snapshot may then have either form of times. */
  readonly firstDay?: string;
  readonly policy: Memory;
  readonly seenSites: readonly SeenSite[];
  readonly fleetDigest: number;
  readonly orders: readonly RememberedOrder[];
  readonly firmLoads: readonly FirmLoad[];
  readonly standbyMoves: readonly StandbyMove[];
  /** Left by a broken vehicle; and aboard without an order. */
  readonly stranded: readonly StrandedItem[];
  readonly strays: readonly StrayItem[];
}

/** Plain JSON. Its other keys are no part of the interface. */
export interface DispatcherMemory {
  readonly format: typeof FORMAT;
  readonly version: number;
}

interface StoredPast extends DispatcherMemory, Omit<Past, "seenSites"> {
  /** Of the factories' ids, in their order. */
  readonly networkDigest: number;
  /** Version 1 lacks them, so its seen orders hold only on the network of its digest. */
  readonly seenSites?: readonly SeenSite[];
}

export const NO_PAST: Past = {
  now: 0,
  policy: EMPTY_MEMORY,
  seenSites: [],
  fleetDigest: 0,
  orders: [],
  firmLoads: [],
  standbyMoves: [],
  stranded: [],
  strays: [],
};

function storedPastSchema(): Schema<StoredPast> {
  const time = rememberedTime;
  const digest = wholeIn(0, 2 ** 32 - 1);
  const count = wholeIn(0, LIMITS.itemsPerOrder);
  const promise = strictObjectOf<PromiseTerms>({
    vehicleIds: listOf(text),
    pickupAt: nullable(time),
    deliveryAt: time,
    promisedBy: optional(time),
  });
  const counts = tupleOf<RememberedOrder["counts"]>([count, count, count]);
  const order = strictObjectOf<RememberedOrder>({
    id: text,
    digest,
    pickup: text,
    counts,
    underWay: optional(tupleOf<UnderWay>([listOf(text), count])),
    liftedPin: optional(text),
    promise: optional(promise),
    flagged: optional(promise),
  });
  return strictObjectOf<StoredPast>({
    format: oneOf([FORMAT]),
    version: wholeIn(1, VERSION),
    networkDigest: digest,
    now: time,
    timeZero: optional(wholeIn(-MOST_UNIX_SECONDS, MOST_UNIX_SECONDS)),
    firstDay: optional(dateText),
    policy: memorySchema(MOST_PLACES),
    seenSites: optional(listOf(tupleOf<SeenSite>([wholeIn(0, MOST_PLACES - 1), text]))),
    fleetDigest: digest,
    orders: listOf(order, 0, LIMITS.orders),
    firmLoads: listOf(tupleOf<FirmLoad>([text, time])),
    standbyMoves: listOf(tupleOf<StandbyMove>([text, text])),
    stranded: listOf(tupleOf<StrandedItem>([text, text, text, time])),
    strays: listOf(tupleOf<StrayItem>([text, nullable(text), wholeIn(NO_SIZE, PALLET)])),
  });
}

export const STORED_PAST: Schema<StoredPast> = storedPastSchema();

/** Stores and checks the memory of dispatchers on one network. */
export class MemoryFormat {
  private readonly networkDigest: number;

  constructor(private readonly network: Network) {
    this.networkDigest = digestOf(network.factories.map(({ id }) => id));
  }

  /** It shares its parts with `past`. */
  store(past: Past): DispatcherMemory {
    const stored: StoredPast = { format: FORMAT, version: VERSION, networkDigest: this.networkDigest, ...past };
    return stored;
  }

  open(memory: unknown): Past {
    checkFormat("memory", memory, FORMAT, VERSION);
    const {
      format: _format,
      version: _version,
      networkDigest,
      seenSites,
      ...past
    } = checkShape("memory", memory, STORED_PAST);
    if (networkDigest === this.networkDigest)
      return { ...past, seenSites: seenSites ?? withSitesNamed(past.policy, this.network).seenSites };
    const named = new Set([...(seenSites ?? []).map(([, id]) => id), ...past.orders.map(({ pickup }) => pickup)]);
    if (named.size > 0 && !this.network.factories.some(({ id }) => named.has(id))) {
      const expected = `expected ${this.networkDigest}: the memory is of a network with other factories, and names none of these`;
      throw jsonFaultsError("memory", memory, [{ path: ["networkDigest"], expected }]);
    }
    return { ...past, seenSites: seenSites ?? [] };
  }
}

/** The same past, counted from another time 0. */
export function countedFrom(past: Past, timeZero: number): Past {
  const shift = (past.timeZero ?? timeZero) - timeZero;
  if (shift === 0) return { ...past, timeZero };
  const { routes, splits, seenOrders } = past.policy;
  const shifted = ({ vehicleIds, pickupAt, deliveryAt, promisedBy }: PromiseTerms): PromiseTerms => ({
    vehicleIds,
    pickupAt: pickupAt === null ? null : pickupAt + shift,
    deliveryAt: deliveryAt + shift,
    ...(promisedBy !== undefined && { promisedBy: promisedBy + shift }),
  });
  return {
    ...past,
    now: past.now + shift,
    timeZero,
    policy: {
      routes: routes.map((route) => ({ ...route, heldUntil: route.heldUntil && route.heldUntil + shift })),
      splits,
      seenOrders: seenOrders.map(
        ([createdAt, dueAt, ...rest]): SeenOrder => [createdAt + shift, dueAt + shift, ...rest],
      ),
    },
    orders: past.orders.map((order) => ({
      ...order,
      ...(order.promise && { promise: shifted(order.promise) }),
      ...(order.flagged && { flagged: shifted(order.flagged) }),
    })),
    firmLoads: past.firmLoads.map(([itemId, arrivesAt]) => [itemId, arrivesAt + shift]),
    stranded: past.stranded.map(([itemId, factoryId, vehicleId, at]) => [itemId, factoryId, vehicleId, at + shift]),
  };
}

/** Tells whether plain data has changed, by 32 bits of FNV-1a. It is no defence against a forger. */
export function digestOf(data: unknown): number {
  const text = JSON.stringify(data);
  let digest = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) digest = Math.imul(digest ^ text.charCodeAt(index), 0x01000193);
  return digest >>> 0;
}
