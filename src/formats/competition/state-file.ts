import { writeFileAtomically } from "../../files/output.js";
import { readJsonFile } from "../../json/json-file.js";
import { checkFormat, checkShape } from "../../json/json-shape.js";
import {
  anyNumber,
  listOf,
  objectOf,
  type Schema,
  strictObjectOf,
  text,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Memory } from "../../model/memory.js";
import { sha256 } from "../json/fingerprint.js";
import { memorySchema } from "../json/memory-schema.js";

export const STATE_FILE = "dockroute_state.json";
const FORMAT = "dockroute-dispatch-state";
const VERSION = 1;

type SavedOrder = readonly [id: string, createdAt: number, pallets: number, smallPallets: number, boxes: number];

/** What `dispatch` leaves for its next epoch. */
export interface SavedDay {
  readonly networkFingerprint: string;
  readonly vehicleIds: readonly string[];
  /** In Unix seconds. The other times count from it. */
  readonly timeZero: number;
  readonly now: number;
  /** Those with an item open or aboard. */
  readonly orders: readonly SavedOrder[];
  readonly memory: Memory;
}

export function writeStateFile(path: string, day: SavedDay): void {
  writeFileAtomically(path, JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(day), day }));
}

/** Throws `InputError` if the file is missing, damaged or too new. Null if it is of another network. */
export function readStateFile(path: string, networkFingerprint: string, factoryCount: number): SavedDay | null {
  const content = readJsonFile(path);
  checkFormat(path, content, FORMAT, VERSION);
  const { checksum, day } = content as { checksum?: unknown; day?: Partial<SavedDay> };
  if (!day || checksum !== checksumOf(day)) throw new InputError(`${path} is damaged: its checksum does not match`);
  if (day.networkFingerprint !== networkFingerprint) return null;
  return checkShape(path, content, objectOf<{ day: SavedDay }>({ day: daySchema(factoryCount) })).day;
}

function checksumOf(day: object): string {
  return sha256(JSON.stringify(day));
}

function daySchema(factoryCount: number): Schema<SavedDay> {
  const count = wholeIn(0, LIMITS.itemsPerOrder);
  const memory = memorySchema(factoryCount);
  const orders = listOf(tupleOf<SavedOrder>([text, anyNumber, count, count, count]));
  return strictObjectOf<SavedDay>({
    networkFingerprint: text,
    vehicleIds: listOf(text),
    timeZero: anyNumber,
    now: anyNumber,
    orders,
    memory,
  });
}
