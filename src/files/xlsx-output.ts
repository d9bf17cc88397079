// Plain tables as an .xlsx workbook. write-excel-file is several times slower, and a text such as "constructor"
// damages its output.
import { strToU8, type Zippable, zipSync } from "fflate";
import { escapeMarkup } from "../text/markup.js";
import { SPREADSHEET_NAMESPACE, sheetXml, type XlsxSheet } from "./xlsx-sheet.js";

/** Excel's limit, the header included. */
const MOST_ROWS = 1_048_576;
/** Lower numbers are those of the built-in formats. */
const FIRST_FORMAT_ID = 164;
const TEXT_FORMAT_ID = 49;

const SCHEMAS = "http://schemas.openxmlformats.org";
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const OFFICE_TYPES = "application/vnd.openxmlformats-officedocument";

/** A table with too many rows goes on in further sheets, as "Stops 2". `maker` can be read in the file's first bytes. */
export function xlsxBytes(tables: readonly XlsxSheet[], maker: string, mostRows = MOST_ROWS): Uint8Array {
  const sheets = tables.flatMap((table) => inSheets(table, mostRows - 1));
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const formats: string[] = [];
  const sheetParts = sheets.map((sheet, index) => [`xl/${paths[index]}`, sheetXml(sheet, formats)]);
  const properties = `<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties"><Application>${escapeMarkup(maker)}</Application></Properties>`;
  const parts: Zippable = {
    "docProps/app.xml": [strToU8(properties), { level: 0 }],
    "[Content_Types].xml": typesXml(paths),
    "_rels/.rels": linksXml([
      ["officeDocument", "xl/workbook.xml"],
      ["extended-properties", "docProps/app.xml"],
    ]),
    "xl/workbook.xml": workbookXml(sheets),
    "xl/_rels/workbook.xml.rels": linksXml([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]]),
    "xl/styles.xml": stylesXml(formats),
    ...Object.fromEntries(sheetParts),
  };
  // With one date for its parts, the same plan gives the same bytes whenever it is written.
  return zipSync(parts, { level: 1, mtime: new Date(2000, 0, 1) });
}

function inSheets({ name, header, rows }: XlsxSheet, size: number): XlsxSheet[] {
  return Array.from({ length: Math.max(1, Math.ceil(rows.length / size)) }, (_, index) => ({
    name: index === 0 ? name : `${name} ${index + 1}`,
    header,
    rows: rows.slice(index * size, (index + 1) * size),
  }));
}

function typesXml(sheetPaths: readonly string[]): Uint8Array {
  const overrides = [
    ["/docProps/app.xml", "extended-properties"],
    ["/xl/workbook.xml", "spreadsheetml.sheet.main"],
    ["/xl/styles.xml", "spreadsheetml.styles"],
    ...sheetPaths.map((path) => [`/xl/${path}`, "spreadsheetml.worksheet"]),
  ].map(([part, type]) => `<Override PartName="${part}" ContentType="${OFFICE_TYPES}.${type}+xml"/>`);
  return strToU8(`<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`);
}

/** Each link is a type and a target. Their ids count from rId1. */
function linksXml(links: readonly (readonly string[])[]): Uint8Array {
  const tags = links.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return strToU8(`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${tags.join("")}</Relationships>`);
}

function workbookXml(sheets: readonly XlsxSheet[]): Uint8Array {
  const tags = sheets.map(
    ({ name }, index) => `<sheet name="${escapeMarkup(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return strToU8(`<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${LINKS}">
<bookViews><workbookView/></bookViews><sheets>${tags.join("")}</sheets></workbook>`);
}

/** The cells' styles stand in the order of `STYLES`. */
function stylesXml(formats: readonly string[]): Uint8Array {
  const list = (name: string, tags: readonly string[]): string =>
    tags.length === 0 ? "" : `<${name} count="${tags.length}">${tags.join("")}</${name}>`;
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (formatId: number, fontId = 0): string =>
    `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const codes = formats.map(
    (code, index) => `<numFmt numFmtId="${FIRST_FORMAT_ID + index}" formatCode="${escapeMarkup(code)}"/>`,
  );
  const formatStyles = formats.map((_, index) => style(FIRST_FORMAT_ID + index));
  const lists = [
    list("numFmts", codes),
    list("fonts", [font(""), font("<b/>")]),
    list("fills", [fill("none"), fill("gray125")]),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", [style(0), style(TEXT_FORMAT_ID, 1), style(TEXT_FORMAT_ID), ...formatStyles]),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ];
  return strToU8(`<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">${lists.join("")}</styleSheet>`);
}
