import { InputError } from "../../../model/errors.js";
import { utf8Text, validUtf8Text } from "../../../text/bytes.js";
import { guessEncoding } from "../guess/guess-encoding.js";
import { quoted, type ReadOptions } from "./sheet.js";
import type { TableFile } from "./table-source.js";

/** Windows' own names, which the decoder does not know. */
const CODE_PAGE_NAMES = new Map(Object.entries({ cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" }));

/** The encoding that a file's start proves, by a byte-order mark or by the zero bytes of UTF-16. */
export function markedEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return "utf-8";
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const sample = start.subarray(0, 256);
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (zeros[1] > sample.length / 4) return "utf-16le";
  return zeros[0] > sample.length / 4 ? "utf-16be" : undefined;
}

/** The encoding of a file that has no mark. */
export function detectEncoding(file: TableFile, { encoding, onWarning }: ReadOptions): string {
  const { path } = file;
  let utf8Word: string | undefined;
  for (const chunk of file.chunks()) {
    const text = validUtf8Text(chunk);
    if (text !== undefined) {
      if (text.length < chunk.length) utf8Word ??= /\P{ASCII}+\w*/u.exec(text)?.[0];
      continue;
    }
    if (encoding !== undefined) return encodingNamed(encoding);
    const guess = guessEncoding(chunk);
    if (guess.encoding !== "utf-8") {
      const doubt = `if ${quoted(guess.example)} is wrong, save it as UTF-8 or name its code page with --encoding`;
      onWarning?.(`${path} is not UTF-8 and was read as ${guess.encoding}; ${doubt}`);
    }
    return guess.encoding;
  }
  // A few characters of another code page can be valid UTF-8 by chance.
  if (utf8Word && encoding !== undefined && encodingNamed(encoding) !== "utf-8") {
    onWarning?.(`${path} was read as UTF-8, not ${encoding}; if ${quoted(utf8Word)} is wrong, save it as UTF-8`);
  }
  return "utf-8";
}

/** The standard name. Throws `InputError` for an encoding that cannot be read. */
export function encodingNamed(name: string): string {
  try {
    return new TextDecoder(CODE_PAGE_NAMES.get(name.toLowerCase()) ?? name).encoding;
  } catch {
    throw new InputError(`encoding is ${quoted(name)}; expected a name such as gbk, windows-1252 or shift_jis`);
  }
}

/** The text in pieces, without a byte-order mark and with "\n" or "\r\n" for every line end. */
export function* textChunks(file: TableFile, encoding: string): Generator<string, undefined> {
  const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
  let held = "";
  let isFirst = true;
  for (const bytes of file.chunks()) {
    let text = held + (decoder ? decoder.decode(bytes, { stream: true }) : utf8Text(bytes));
    if (isFirst) text = text.replace(/^\ufeff+/, "");
    isFirst = false;
    // Its "\n" may start the next piece.
    held = text.endsWith("\r") ? "\r" : "";
    if (held) text = text.slice(0, -1);
    yield text.replace(/\r(?!\n)/g, "\n");
  }
  yield (held && "\n") + (decoder?.decode() ?? "");
}
