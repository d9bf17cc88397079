// A request's bytes as JSON. What would cost a worker far more than its size is refused before it is parsed.
import { decodeJson, parseJson } from "../json/json-file.js";
import { placeOf } from "../json/json-syntax.js";
import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import { HEAP_FOR_A_BODY_BYTE, MEGABYTE, type ServiceLimits } from "./limits.js";
import { Refusal } from "./refusal.js";

export const REQUEST = "request";
export const MOST_DEPTH = 16;

/** A wrong value may take two bytes of a request, and most of this while it is checked. */
const HEAP_FOR_A_VALUE = 1024;

const [QUOTE, BACKSLASH, COMMA, LIST, LIST_END, OBJECT, OBJECT_END] = Buffer.from('"\\,[]{}');

export function mostValuesOf({ workerHeapMegabytes }: ServiceLimits): number {
  return (workerHeapMegabytes * MEGABYTE) / HEAP_FOR_A_VALUE;
}

export function parseBody(bytes: Uint8Array, limits: ServiceLimits): unknown {
  const text = decodeJson(REQUEST, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const mostValues = mostValuesOf(limits);
  if (countValues(text) > mostValues) throw new Refusal(413, `the request has over ${mostValues} values`);
  return parseJson(REQUEST, text);
}

/** Also refuses deep nesting. Text that is no JSON is left to the parser. */
function countValues(text: string): number {
  let [values, depth] = [1, 0];
  for (let position = 0; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === QUOTE) position = endOfString(text, position);
    else if (code === COMMA) values++;
    else if (code === LIST_END || code === OBJECT_END) depth--;
    else if (code === LIST || code === OBJECT) {
      values++;
      if (++depth > MOST_DEPTH) {
        throw new InputError(`${REQUEST}, ${placeOf(text, position)}: nested more than ${MOST_DEPTH} deep`);
      }
    }
  }
  return values;
}

function endOfString(text: string, start: number): number {
  let position = start + 1;
  while (position < text.length && text.charCodeAt(position) !== QUOTE)
    position += text.charCodeAt(position) === BACKSLASH ? 2 : 1;
  return position;
}

/** An item's id is its order's, a dash and a number, and stands in quotes before a comma. */
const CHARACTERS_BESIDE_THE_ORDER_ID = 6;

/**
 * An answer names every item, so a request of a few kilobytes can ask for one of a gigabyte. `orders` may be
 * unchecked: what is wrong with them counts for nothing here, and gets its own message later.
 */
export function refuseHugeAnswer(orders: unknown, { workerHeapMegabytes }: ServiceLimits): void {
  let characters = 0;
  for (const order of Array.isArray(orders) ? orders : []) {
    const { id, pallets, smallPallets, boxes } = order ?? {};
    if (typeof id !== "string" || id.length > LIMITS.idLength) continue;
    for (const count of [pallets, smallPallets, boxes]) {
      if (typeof count === "number" && count > 0 && count <= LIMITS.itemsPerOrder)
        characters += count * (id.length + CHARACTERS_BESIDE_THE_ORDER_ID);
    }
  }
  const most = (workerHeapMegabytes * MEGABYTE) / HEAP_FOR_A_BODY_BYTE;
  if (characters > most) {
    throw new Refusal(413, `the ids of the orders' items have about ${characters} characters; the limit is ${most}`);
  }
}
