import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { quotedText } from "../text/shown.js";

interface Token {
  readonly position: number;
  readonly text: string;
}

/** What follows the file's name in a message. `message` is that of `JSON.parse`. */
export function describeSyntaxFault(text: string, message: string): string {
  const length = text.trimEnd().length;
  if (length === 0) return " is empty; expected JSON";
  const [, reason, position] = /^(.*?)(?: in JSON)? at position (\d+)(?: \(line .*\))?$/.exec(message) ?? [];
  if (Number(position) >= length || message.endsWith("end of JSON input")) {
    return ` is cut short at ${placeOf(text, length)}`;
  }
  if (position) return `, ${placeOf(text, Number(position))}: not valid JSON: ${reason}`;
  const token = firstWrongToken(text);
  if (!token) return ": not valid JSON";
  const seen = quotedText(token.text);
  const expected = "a number, text in double quotes, true, false, null, a list or an object";
  return `, ${placeOf(text, token.position)}: not valid JSON: found ${seen}; expected ${expected}`;
}

export function placeOf(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** `JSON.parse` gives no position when a value is wrong, such as Python's NaN. */
function firstWrongToken(text: string): Token | undefined {
  const { visit } = createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc;
  let token: Token | undefined;
  const onError = (_code: unknown, position: number, length: number): never => {
    token = { position, text: text.slice(position, position + length) };
    throw new Error("only the first fault is wanted");
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Without a token, the nesting was too deep for the stack.
  }
  return token;
}
