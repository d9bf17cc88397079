import { gunzipSync, gzipSync } from "node:zlib";
import { instanceFingerprint } from "../../../formats/json/fingerprint.js";
import { startSchema } from "../../../formats/json/model-schemas.js";
import { storedRecord } from "../../../formats/json/record-schemas.js";
import { expectTraffic, trafficSchema } from "../../../formats/json/traffic-schema.js";
import { checkFormat, checkShape, jsonFaultsError } from "../../../json/json-shape.js";
import { listOf, objectOf, optional, text } from "../../../json/schemas.js";
import { instanceFaults } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import type { Factory, Instance, Traffic } from "../../../model/instance.js";
import { expectFewFactories } from "../../../model/route-table.js";
import { resolveSettings, rulesOf, type Settings } from "../../../settings/settings.js";
import { recorded, trainedFingerprint } from "../../../settings/stored-settings.js";
import type { Trained } from "../../../settings/trained/trained.js";
import { checkTrained, MOST_TRAINED_BYTES } from "../../../settings/trained/trained-file.js";
import { type OwnCode, resolveOwnSettings } from "../../own/own-settings.js";
import { type AnySettings, type Job, settingsSchema, type Task } from "../job.js";
import { isSolve, resolveSolveJob } from "../solve-settings.js";

const FORMAT = "dockroute-task";
/**
 * Older versions read as they are. Version 2 lacks only optional keys, such as calendars, traffic and drivers' hours, and
 * version 1 also those of a plant, a training and a user's code.
 */
const VERSION = 3;
const SOURCE = "the queued job";
const INSTANCE_SOURCE = `the instance of ${SOURCE}`;
const TRAINED_SOURCE = `the training of ${SOURCE}`;
const MOST_INSTANCE_BYTES = 2 ** 28;

interface Content {
  readonly build: string;
  readonly settings: AnySettings;
  readonly fingerprint: string;
  /** JSON, gzipped, in base 64. */
  readonly instance: string;
  /** The content of a trained file, packed in the same way. `settings` have its fingerprint. */
  readonly trained?: string;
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
  readonly traffic?: readonly Traffic[];
}

interface PackedInstance extends Omit<Instance, "network" | "calendar" | "headings"> {
  readonly network: PackedNetwork;
}

const contentSchema = objectOf<Content>({
  build: text,
  settings: settingsSchema,
  fingerprint: text,
  instance: text,
  trained: optional(text),
});

const instanceSchema = objectOf<PackedInstance>({
  name: text,
  network: objectOf<PackedNetwork>({
    factories: listOf(storedRecord("factories")),
    seconds: text,
    metres: text,
    traffic: optional(trafficSchema),
  }),
  vehicles: listOf(storedRecord("vehicles")),
  orders: listOf(storedRecord("orders")),
  startsAt: optional(startSchema),
});

const packed = new WeakMap<Instance | Trained, string>();

export function messageOf({ build, settings, fingerprint, instance }: Job): Message {
  const values = { instance: pack(instance), ...(settings.trained && { trained: pack(settings.trained) }) };
  const { algorithm: _command, ...dials }: AnySettings = recorded(settings);
  const sent = dials.code === undefined ? dials : { ...dials, policy: "own" };
  return { format: FORMAT, version: VERSION, build, settings: sent, fingerprint, ...values };
}

/**
 * Checks a message as if it were a user's file, as anyone who can reach the server may have written it.
 * `code` is the worker's own, for the queue that the message came from.
 */
export function taskOf(message: unknown, code?: OwnCode): Task {
  checkFormat(SOURCE, message, FORMAT, VERSION);
  const content = checkShape(SOURCE, message, contentSchema);
  const { build, settings, fingerprint } = content;
  const instance = unpack(content.instance);
  if (settings.code !== code?.sources.fingerprint) throw new InputError(`${SOURCE} is for other code than its queue`);
  const given = { ...(settings as Omit<Settings, "threads" | "trained">), threads: 1, trained: trainedOf(content) };
  const resolved = code
    ? resolveOwnSettings(code, given)
    : isSolve(settings)
      ? resolveSolveJob(settings)
      : resolveSettings(given);
  const [fault] = instanceFaults(instance, rulesOf(resolved));
  if (fault) throw new InputError(`${SOURCE} has a fault in its ${fault.list}: ${fault.expected}`);
  if (instanceFingerprint(instance) !== fingerprint) throw new InputError(`${SOURCE} does not match its fingerprint`);
  return { build, instance, settings: resolved };
}

function trainedOf({ trained: base64, settings }: Content): Trained | undefined {
  const trained =
    base64 === undefined ? undefined : checkTrained(TRAINED_SOURCE, unzip(TRAINED_SOURCE, base64, MOST_TRAINED_BYTES));
  if ((trained && trainedFingerprint(trained)) === settings.trained) return trained;
  throw new InputError(`${TRAINED_SOURCE} does not match its fingerprint`);
}

function pack(content: Instance | Trained): string {
  const known = packed.get(content);
  if (known !== undefined) return known;
  if ("vehicles" in content) expectFewFactories("a queue's message", content.network.factories);
  const json = JSON.stringify(content, (_, value: unknown) =>
    value instanceof Int32Array
      ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")
      : value,
  );
  const base64 = gzipSync(json).toString("base64");
  packed.set(content, base64);
  return base64;
}

function unpack(base64: string): Instance {
  const instance = checkShape(INSTANCE_SOURCE, unzip(INSTANCE_SOURCE, base64, MOST_INSTANCE_BYTES), instanceSchema);
  const { factories } = instance.network;
  const [seconds, metres] = [instance.network.seconds, instance.network.metres].map(matrixOf);
  if (seconds.length !== factories.length ** 2 || metres.length !== seconds.length) {
    const expected = "expected a time and a distance for each pair of factories";
    throw jsonFaultsError(INSTANCE_SOURCE, instance, [{ path: ["network"], expected }]);
  }
  const network = { ...instance.network, seconds, metres };
  expectTraffic(network, INSTANCE_SOURCE);
  return { ...instance, network };
}

function matrixOf(base64: string): Int32Array {
  const bytes = Uint8Array.from(Buffer.from(base64, "base64"));
  return new Int32Array(bytes.buffer, 0, Math.floor(bytes.length / Int32Array.BYTES_PER_ELEMENT));
}

function unzip(source: string, base64: string, maxOutputLength: number): unknown {
  try {
    return JSON.parse(gunzipSync(Buffer.from(base64, "base64"), { maxOutputLength }).toString());
  } catch (error) {
    throw new InputError(`${source} cannot be unpacked: ${(error as Error).message}`);
  }
}
