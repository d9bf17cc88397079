/** All text is plain; each format escapes it. The first row is the header and the first column holds labels. */
export interface Table {
  readonly title: string;
  readonly rows: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

export type TableFormat = "terminal" | "markdown" | "latex";

const RENDERERS: Record<TableFormat, (table: Table) => string[]> = { terminal, markdown, latex };

export function renderTables(tables: readonly Table[], format: TableFormat): string {
  return tables.map((table) => `${RENDERERS[format](table).join("\n")}\n`).join("\n");
}

/** Folder names may hold line ends and terminal codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function terminal({ title, rows, notes }: Table): string[] {
  const [header, ...body] = aligned(rows, printable);
  const rule = header.map((cell) => "-".repeat(cell.length));
  return [title, "", ...[header, rule, ...body].map((cells) => cells.join("  ")), ...notes].map(printable);
}

function markdown({ title, rows, notes }: Table): string[] {
  const [header, ...body] = aligned(rows, escapeMarkdown);
  const rule = header.map((cell, column) => "-".repeat(Math.max(2, cell.length - 1)) + (column === 0 ? "-" : ":"));
  return [
    `**${escapeMarkdown(title)}**`,
    "",
    ...[header, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`),
    ...notes.flatMap((note) => ["", escapeMarkdown(note)]),
  ];
}

/** Only where the document loads graphicx, so that a table compiles without it too. */
const SHRINK_TO_FIT = String.raw`\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi`;

function latex({ title, rows, notes }: Table): string[] {
  const [header, ...body] = aligned(rows, escapeLatex).map((cells) => `    ${cells.join(" & ")} \\\\`);
  return [
    "\\begin{table}",
    "  \\centering\\small",
    `  \\caption{${escapeLatex(title)}}`,
    `  \\sbox0{\\begin{tabular}{l${"r".repeat(rows[0].length - 1)}}`,
    "    \\toprule",
    header,
    "    \\midrule",
    ...body,
    "    \\bottomrule",
    "  \\end{tabular}}",
    `  ${SHRINK_TO_FIT}`,
    "  \\usebox0",
    ...notes.map((note) => `  \\par\\smallskip{\\footnotesize ${escapeLatex(note)}\\par}`),
    "\\end{table}",
  ];
}

function aligned(rows: Table["rows"], escaped: (text: string) => string): string[][] {
  const cells = rows.map((row) => row.map(escaped));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) => row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))));
}

/** An underscore between letters or digits is plain text already, which keeps `instance_1` readable. */
function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

const LATEX_TEXT: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // At the start of a row, these two would be read as arguments of the line break before it.
  "[": "{[}",
  "*": "{*}",
  "±": "$\\pm$",
};

function escapeLatex(text: string): string {
  return printable(text)
    .replace(/[\\~^<>|[*±&%$#_{}]/g, (character) => LATEX_TEXT[character] ?? `\\${character}`)
    .replace(/(?<=^|[ (])-(?=\d)/g, () => "$-$")
    .replace(/"([^"]*)"/g, "``$1''");
}
