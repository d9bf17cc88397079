import { gunzipSync, gzipSync } from "node:zlib";
import { z } from "zod";
import { instanceFingerprint } from "../../instance/fingerprint.js";
import { checkFormat, checkShape } from "../../json/json-shape.js";
import { instanceFaults } from "../../model/check-instance.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { resolveSettings, rulesOf, type Settings } from "../../policy/settings.js";
import { type Job, settingsSchema, type Task } from "../job.js";

const FORMAT = "dockroute-task";
const VERSION = 1;
const SOURCE = "the queued job";
const MOST_INSTANCE_BYTES = 2 ** 28;

const messageSchema = z.object({
  build: z.string(),
  settings: settingsSchema,
  fingerprint: z.string(),
  /** JSON, gzipped, in base 64. */
  instance: z.string(),
});

/** What travels through Redis: values only, and no path, module or command. */
export type Message = z.infer<typeof messageSchema> & { readonly format: string; readonly version: number };

const matrixSchema = z.string().transform((text) => {
  const bytes = Uint8Array.from(Buffer.from(text, "base64"));
  return new Int32Array(bytes.buffer, 0, Math.floor(bytes.length / Int32Array.BYTES_PER_ELEMENT));
});

const instanceSchema: z.ZodType<Instance> = z.object({
  name: z.string(),
  network: z
    .object({
      factories: z.array(z.object({ id: z.string(), ports: z.number() })),
      seconds: matrixSchema,
      metres: matrixSchema,
    })
    .refine(
      ({ factories, seconds, metres }) => seconds.length === factories.length ** 2 && metres.length === seconds.length,
      "expected a time and a distance for each pair of factories",
    ),
  vehicles: z.array(z.object({ id: z.string(), capacity: z.number(), startFactory: z.number() })),
  orders: z.array(
    z.object({
      id: z.string(),
      pallets: z.number(),
      smallPallets: z.number(),
      boxes: z.number(),
      createdAt: z.number(),
      dueAt: z.number(),
      pickup: z.number(),
      delivery: z.number(),
    }),
  ),
});

const packed = new WeakMap<Instance, string>();

export function messageOf({ build, settings, fingerprint, instance }: Job): Message {
  const text = packed.get(instance) ?? pack(instance);
  packed.set(instance, text);
  return { format: FORMAT, version: VERSION, build, settings, fingerprint, instance: text };
}

/** Checks a message as if it were a user's file, as anyone who can reach the server may have written it. */
export function taskOf(message: unknown): Task {
  checkFormat(SOURCE, message, FORMAT, VERSION);
  const { build, settings, fingerprint, instance: text } = checkShape(SOURCE, message, messageSchema);
  const instance = checkShape(`the instance of ${SOURCE}`, unpack(text), instanceSchema);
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

function unpack(text: string): unknown {
  try {
    return JSON.parse(gunzipSync(Buffer.from(text, "base64"), { maxOutputLength: MOST_INSTANCE_BYTES }).toString());
  } catch (error) {
    throw new InputError(`the instance of ${SOURCE} cannot be unpacked: ${(error as Error).message}`);
  }
}
