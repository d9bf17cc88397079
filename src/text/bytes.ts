// Bytes as text, with only what a browser has too.

/** A file is never held whole: a large network's routes take hundreds of megabytes. */
export const CHUNK_BYTES = 2 ** 16;

const LENIENT = new TextDecoder("utf-8", { ignoreBOM: true });
const STRICT = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
/** Well below what a call may take as arguments. */
const CODES_AT_ONCE = 2 ** 12;

/** How much of a piece of a file can be taken without splitting a UTF-8 character. A short piece is the last. */
export function wholeLength(piece: Uint8Array): number {
  if (piece.length < CHUNK_BYTES) return piece.length;
  let length = CHUNK_BYTES - 1;
  while (length > CHUNK_BYTES - 4 && (piece[length] & 0xc0) === 0x80) length--;
  return length;
}

export function utf8Text(bytes: Uint8Array | undefined): string {
  return LENIENT.decode(bytes);
}

/** Undefined for bytes that are not UTF-8. */
export function validUtf8Text(bytes: Uint8Array): string | undefined {
  try {
    return STRICT.decode(bytes);
  } catch {
    return undefined;
  }
}

/** One character for each byte. The decoder of that name is that of windows-1252. */
export function latin1Text(bytes: Uint8Array): string {
  let text = "";
  for (let from = 0; from < bytes.length; from += CODES_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(from, from + CODES_AT_ONCE));
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
