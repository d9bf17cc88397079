import { latin1Bytes, latin1Text, validUtf8Text } from "../../../text/bytes.js";

// Words are held as Latin-1 strings, one character for each byte.

const WELL_CASED = /^(\P{Ll}*|\P{L}*\p{Lu}?\P{Lu}*)$/u;

/** Each code page with what a real word looks like in it. The first wins a tie. */
const CODE_PAGES: readonly [string, (text: string, bytes: string) => boolean][] = [
  [
    "windows-1252",
    (text) =>
      /^[ -~À-ÿŒœŠšŽž\u00a0°€‘’“”„–—…]+$/.test(text) &&
      !/[À-ÿ]{3}|^[^a-z]*[À-ÿ]{2}[^a-z]*$/i.test(text) &&
      WELL_CASED.test(text),
  ],
  ["windows-1251", (text) => /^[ -@А-яЁёІіЇїЄє\u00a0№«»–—]{3,}$/.test(text) && WELL_CASED.test(text)],
  ["gbk", (_, bytes) => /^([ -~]|[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])+$/.test(bytes)],
  ["shift_jis", (_, bytes) => /^([ -~]|[\x81-\x83\x88-\x98][\x40-\xfc])+$/.test(bytes)],
  ["windows-1250", (text) => /^[ -~\p{Script=Latin}]+$/u.test(text) && /[a-z]/i.test(text) && WELL_CASED.test(text)],
];

export interface Guess {
  readonly encoding: string;
  /** A word as it then reads, for the user to judge. */
  readonly example: string;
}

/** The likeliest encoding of bytes that are not valid UTF-8. It is UTF-8 still if only a few words are damaged. */
export function guessEncoding(sample: Uint8Array): Guess {
  const all = latin1Text(sample).split(/[\t\r\n ,;"/()-]+/);
  const words = [...new Set(all.filter((word) => /[\x80-\xff]/.test(word)))].map((word) => word.slice(0, 200));
  let best = { encoding: "utf-8", count: words.filter((word) => validUtf8Text(latin1Bytes(word))).length };
  if (best.count < words.length / 2) best.count = -1;
  for (const [encoding, isPlausible] of CODE_PAGES) {
    const count = words.filter((word) => isPlausible(decode(word, encoding), word)).length;
    if (count > best.count) best = { encoding, count };
  }
  return { encoding: best.encoding, example: decode(words[0] ?? "", best.encoding) };
}

function decode(word: string, encoding: string): string {
  // Node 20 gets 0x80 to 0x9f of windows-1252 right only when streaming.
  return new TextDecoder(encoding).decode(latin1Bytes(word), { stream: true });
}
