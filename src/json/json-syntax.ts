import { InputError } from "../model/errors.js";
import { quotedText } from "../text/shown.js";

export interface Token {
  readonly position: number;
  readonly text: string;
}

/** `JSON.parse` takes any depth, but whatever walks the value later, such as `JSON.stringify`, would overflow the stack. */
const MOST_LEVELS = 200;

/** Finds a fault that `JSON.parse` gives no position for. */
type FindToken = (text: string) => Token | undefined;

export function parseJsonText(source: string, text: string, findToken?: FindToken): unknown {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${source}${describeSyntaxFault(text, (error as Error).message, findToken)}`);
  }
  if (isTooDeep(content)) throw new InputError(`${source} is nested more than ${MOST_LEVELS} levels deep`);
  return content;
}

function isTooDeep(value: unknown, level = 1): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (level > MOST_LEVELS) return true;
  return (Array.isArray(value) ? value : Object.values(value)).some((part) => isTooDeep(part, level + 1));
}

/** What follows the file's name in a message. `message` is that of `JSON.parse`. */
function describeSyntaxFault(text: string, message: string, findToken?: FindToken): string {
  const length = text.trimEnd().length;
  if (length === 0) return " is empty; expected JSON";
  const [, reason, position] = /^(.*?)(?: in JSON)? at position (\d+)(?: \(line .*\))?$/.exec(message) ?? [];
  if (Number(position) >= length || message.endsWith("end of JSON input")) {
    return ` is cut short at ${placeOf(text, length)}`;
  }
  if (position) return `, ${placeOf(text, Number(position))}: not valid JSON: ${reason}`;
  const token = findToken?.(text);
  if (!token) return ": not valid JSON";
  const seen = quotedText(token.text);
  const expected = "a number, text in double quotes, true, false, null, a list or an object";
  return `, ${placeOf(text, token.position)}: not valid JSON: found ${seen}; expected ${expected}`;
}

export function placeOf(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
