import { createHash } from "node:crypto";
import type { Instance, Network } from "../model/instance.js";

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

// Stored files hold these sums, so what goes into them must never change. Names and coordinates decide nothing.

export function networkFingerprint({ factories, seconds, metres }: Network): string {
  const docks = JSON.stringify(factories.map(({ id, ports }) => [id, ports]));
  return createHash("sha256").update(docks).update(seconds).update(metres).digest("hex");
}

/** Equal for two instances that pose the same problem, however their files were saved. */
export function instanceFingerprint({ network, vehicles, orders }: Instance): string {
  const content = [
    networkFingerprint(network),
    vehicles.map(({ id, capacity, startFactory }) => [id, capacity, startFactory]),
    orders.map((o) => [o.id, o.pallets, o.smallPallets, o.boxes, o.createdAt, o.dueAt, o.pickup, o.delivery]),
  ];
  return sha256(JSON.stringify(content));
}
