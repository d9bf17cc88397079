const WIDTH = 120;
/** A span of code is never broken, so that a command can be copied. */
const WORD = /(?:`[^`]*`|\S)+/g;
const STARTS_A_LIST = /^([-+*>#]|\d+[.)])$/;

/** The first row is the header, and the first column holds labels. The formatter aligns the cells. */
export function table(rows: readonly (readonly string[])[]): string {
  const [header, ...body] = rows;
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  return [header, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function wrapped(paragraph: string): string {
  const lines: string[] = [];
  for (const word of paragraph.replace(/\s+/g, " ").match(WORD) ?? []) {
    const last = lines.at(-1);
    if (last === undefined || (last.length + word.length >= WIDTH && !STARTS_A_LIST.test(word))) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.join("\n");
}

/** Wraps the paragraphs, and leaves tables, headings and pictures as they are. */
export function joinBlocks(blocks: readonly string[]): string {
  return blocks.map((block) => (/^[|#!]/.test(block) ? block : wrapped(block))).join("\n\n");
}
