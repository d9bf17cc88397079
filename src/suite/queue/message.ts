import { gunzipSync, gzipSync } from "node:zlib";
import { instanceFingerprint } from "../../instance/fingerprint.js";
import { storedRecord } from "../../instance/record-schemas.js";
import { checkFormat, checkShape, jsonFaultsError } from "../../json/json-shape.js";
import { listOf, objectOf, text } from "../../json/schemas.js";
import { instanceFaults } from "../../model/check-instance.js";
import { InputError } from "../../model/errors.js";
import type { Factory, Instance } from "../../model/instance.js";
import { resolveSettings, rulesOf, type Settings } from "../../policy/settings.js";
import { type AnySettings, type Job, settingsSchema, type Task } from "../job.js";

const FORMAT = "dockroute-task";
/** Version 1 lacks only the optional fields of a plant, and so reads as it is. */
const VERSION = 2;
const SOURCE = "the queued job";
const INSTANCE_SOURCE = `the instance of ${SOURCE}`;
const MOST_INSTANCE_BYTES = 2 ** 28;

interface Content {
  readonly build: string;
  readonly settings: AnySettings;
  readonly fingerprint: string;
  /** JSON, gzipped, in base 64. */
  readonly instance: string;
}

/** What travels through Redis: values only, and no path, module or command. */
export interface Message extends Content {
  readonly format: string;
  readonly version: number;
}

/** With its matrices in base 64. */
interface PackedNetwork {
  readonly factories: readonly Factory[];
  readonly seconds: string;
  readonly metres: string;
}

interface PackedInstance extends Omit<Instance, "network"> {
  readonly network: PackedNetwork;
}

const contentSchema = objectOf<Content>(
  { build: text, settings: settingsSchema, fingerprint: text, instance: text },
  "dropped",
);

const instanceSchema = objectOf<PackedInstance>(
  {
    name: text,
    network: objectOf<PackedNetwork>(
      { factories: listOf(storedRecord("factories")), seconds: text, metres: text },
      "dropped",
    ),
    vehicles: listOf(storedRecord("vehicles")),
    orders: listOf(storedRecord("orders")),
  },
  "dropped",
);

const packed = new WeakMap<Instance, string>();

export function messageOf({ build, settings, fingerprint, instance }: Job): Message {
  const base64 = packed.get(instance) ?? pack(instance);
  packed.set(instance, base64);
  return { format: FORMAT, version: VERSION, build, settings, fingerprint, instance: base64 };
}

/** Checks a message as if it were a user's file, as anyone who can reach the server may have written it. */
export function taskOf(message: unknown): Task {
  checkFormat(SOURCE, message, FORMAT, VERSION);
  const { build, settings, fingerprint, instance: base64 } = checkShape(SOURCE, message, contentSchema);
  const instance = unpack(base64);
  const resolved = resolveSettings({ ...(settings as Partial<Settings>), threads: 1 });
  const [fault] = instanceFaults(instance, rulesOf(resolved));
  if (fault) throw new InputError(`${SOURCE} has a fault in its ${fault.list}: ${fault.expected}`);
  if (instanceFingerprint(instance) !== fingerprint) throw new InputError(`${SOURCE} does not match its fingerprint`);
  return { build, instance, settings: resolved };
}

function pack(instance: Instance): string {
  const json = JSON.stringify(instance, (_, value: unknown) =>
    value instanceof Int32Array
      ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")
      : value,
  );
  return gzipSync(json).toString("base64");
}

function unpack(base64: string): Instance {
  const instance = checkShape(INSTANCE_SOURCE, unzip(base64), instanceSchema);
  const { factories } = instance.network;
  const [seconds, metres] = [instance.network.seconds, instance.network.metres].map(matrixOf);
  if (seconds.length !== factories.length ** 2 || metres.length !== seconds.length) {
    const expected = "expected a time and a distance for each pair of factories";
    throw jsonFaultsError(INSTANCE_SOURCE, instance, [{ path: ["network"], expected }]);
  }
  return { ...instance, network: { factories, seconds, metres } };
}

function matrixOf(base64: string): Int32Array {
  const bytes = Uint8Array.from(Buffer.from(base64, "base64"));
  return new Int32Array(bytes.buffer, 0, Math.floor(bytes.length / Int32Array.BYTES_PER_ELEMENT));
}

function unzip(base64: string): unknown {
  try {
    return JSON.parse(gunzipSync(Buffer.from(base64, "base64"), { maxOutputLength: MOST_INSTANCE_BYTES }).toString());
  } catch (error) {
    throw new InputError(`${INSTANCE_SOURCE} cannot be unpacked: ${(error as Error).message}`);
  }
}
