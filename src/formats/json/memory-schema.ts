import {
  listOf,
  optional,
  type Schema,
  strictObjectOf,
  text,
  truthValue,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import { LATEST_SECONDS } from "../../model/limits.js";
import type { Memory, RememberedNode, RememberedRoute, SeenOrder } from "../../model/memory.js";

export const rememberedTime: Schema<number> = wholeIn(-2 * LATEST_SECONDS, 2 * LATEST_SECONDS);

export function memorySchema(factoryCount: number): Schema<Memory> {
  const time = rememberedTime;
  const factory = wholeIn(0, factoryCount - 1);
  const amount = wholeIn(0, 2 ** 31 - 1);
  const route = strictObjectOf<RememberedRoute>({
    vehicleId: text,
    heldUntil: time,
    nodes: listOf(tupleOf<RememberedNode>([text, truthValue])),
  });
  return strictObjectOf<Memory>({
    routes: listOf(route),
    splits: listOf(listOf(text)),
    seenOrders: listOf(
      tupleOf<SeenOrder>([time, time, factory, factory, amount, amount, optional(amount), optional(amount)]),
    ),
  });
}
