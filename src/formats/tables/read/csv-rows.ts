import type Papa from "papaparse";
import { csvParser } from "#csv-parser";
import type { SheetRow } from "./sheet.js";

/** Bounds what an unclosed quote can swallow. */
const MOST_ROW_CHARACTERS = 2 ** 20;
const ODD_QUOTE = 'a quote in this row is not closed where its value ends; expected "" for a quote inside a value';

/** The rows of a text that comes in pieces, with "\n" or "\r\n" for every line end, from `firstLine` on. */
export function* csvRows(chunks: Iterable<string>, delimiter: string, firstLine: number): Generator<SheetRow> {
  let line = 1;
  let text = "";
  for (const chunk of chunks) {
    text += chunk;
    for (; line < firstLine && text.includes("\n"); line++) text = text.slice(text.indexOf("\n") + 1);
    const hasQuotes = text.includes('"');
    let from = 0;
    if (hasQuotes) {
      text = text.replaceAll("\r\n", "\n");
      const { data, errors, meta } = parseQuoted(text, delimiter, true);
      for (const [index, cells] of data.entries()) {
        if (errors[0]?.row === index) return yield { cells: [], line, fault: ODD_QUOTE };
        const lineCount = cells.join("").split("\n").length;
        yield { cells, line, spansLines: lineCount > 1 };
        line += lineCount;
      }
      from = meta.cursor;
    } else {
      // Most files have no quotes, and then need neither the parser nor the time it takes to load.
      for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", from)) {
        yield { cells: text.slice(from, text[end - 1] === "\r" ? end - 1 : end).split(delimiter), line: line++ };
        from = end + 1;
      }
    }
    text = text.slice(from);
    if (text.length > MOST_ROW_CHARACTERS) {
      const fault = hasQuotes ? ODD_QUOTE : `expected a row of at most ${MOST_ROW_CHARACTERS} characters`;
      return yield { cells: [], line, fault };
    }
  }
  // Old exports end with Ctrl-Z.
  text = text.replace("\u001a", "");
  if (text === "") return;
  const { data, errors } = parseQuoted(text, delimiter, false);
  if (errors.length > 0) yield { cells: [], line, fault: `the file is cut short, or ${ODD_QUOTE}` };
  else yield { cells: data[0], line, spansLines: text.includes("\n"), isOpenEnded: true };
}

/** With `isMore`, a last row that has no line end is left for later: `meta.cursor` is its start. */
function parseQuoted(text: string, delimiter: string, isMore: boolean): Papa.ParseResult<string[]> {
  const { Parser } = csvParser();
  return new Parser({ delimiter, newline: "\n", fastMode: false }).parse(text, 0, isMore);
}
