// Which of the tables in a folder are the instance's.

import type { ListName } from "../../../model/check-instance.js";
import { MOST_FAULTS_SHOWN } from "../../../text/shown.js";
import { type Column, missingColumns, TABLE_NAMES } from "../columns.js";
import { choiceFor, chosenTablesOf } from "../read/chosen-tables.js";
import { constantsOf, mappingsOf } from "../read/column-map.js";
import {
  describeHeader,
  describeHidden,
  describeMissingColumns,
  type Findings,
  MAP_HINT,
  type OtherTable,
  search,
} from "../read/find-sheets.js";
import type { Mapping } from "../read/mapping.js";
import { TableError } from "../read/problems.js";
import type { ReadOptions, Sheet } from "../read/sheet.js";
import type { Place, TableSource } from "../read/table-source.js";
import { otherTableFound, tableFound } from "../read/tables-found.js";
import { standingOf } from "./header.js";
import { chooseRouteSheets, describeRivals, type RouteSheets } from "./route-sheets.js";

const NAMED_LIKE_SITES = /site|location|place|factor|plant|customer|store|depot|node|standort|kunde|client/i;

export interface Wanted<Kind extends ListName> {
  readonly kinds: readonly Kind[];
  /** Those that may also stand in the folder above. */
  readonly inherited: readonly Kind[];
  /** A column that the caller can do without. */
  readonly spared?: Column;
}

/** The sheets for each kind, known by their columns: one, but for routes none, one or two. */
export async function chooseSheets<Kind extends ListName>(
  source: TableSource,
  wanted: Wanted<Kind>,
  options: ReadOptions,
): Promise<Record<Kind, Sheet[]>> {
  const mappings = mappingsOf(options);
  const places = new Places(source, wanted, options);
  const chosen = chosenTablesOf(options);
  const isAllProper = mappings.length + chosen.length === 0 && (await places.holdProperTables());
  const found: Partial<Record<Kind, Sheet[]>> = {};
  const faults: string[] = [];
  const taken: Sheet[] = [];
  const faint: Sheet[] = [];
  /** One of these may be a missing table that was taken for another kind. */
  const partial: Sheet[] = [];
  for (const kind of wanted.kinds) {
    const isChosen = ({ name }: Sheet): boolean => choiceFor(name, chosen) === kind;
    const counts = (sheet: Sheet): boolean =>
      isChosen(sheet) || hasProperNames(sheet) || (!isAllProper && isWhole(sheet));
    const { sheets: all, nearer } = await places.nearest(kind, counts);
    // Routes may stand in two tables, so one that is chosen does not rule out the other.
    const sheets = kind !== "routes" && all.some(isChosen) ? all.filter(isChosen) : all;
    if (kind === "factories" && sheets.length + nearer.length === 0) {
      faint.push(...places.faintSites());
      (faint.some(isWhole) ? sheets : nearer).push(...faint);
    }
    const whole = sheets.filter((sheet) => counts(sheet) && isWhole(sheet));
    const isEstimated = kind === "routes" && options.speed !== undefined && !sheets.some(counts);
    if (whole.length === 0 && !isEstimated) {
      const lacking = sheets.length > 0 ? sheets.filter(counts) : nearer;
      faults.push(...(lacking.length > 0 ? lacking.map(describeMissingColumns) : [places.describeNone(kind)]));
      continue;
    }
    const best = bestOf(whole);
    partial.push(...sheets.filter((sheet) => !counts(sheet)));
    const choice = chooseAmong(best, mappings, options);
    found[kind] = choice.chosen;
    faults.push(...choice.faults);
    if (choice.faults.length === 0) taken.push(...choice.chosen);
    // Beside tables of proper names, one that only looks like a table is no surprise.
    for (const sheet of [...nearer, ...sheets.filter((other) => counts(other) && !best.includes(other))]) {
      const reason = `${sheet.name}, as the names in ${best[0]?.name} fit better`;
      options.onWarning?.(`passed over ${isWhole(sheet) ? reason : describeMissingColumns(sheet)}`);
    }
  }
  for (const sheet of [...faint, ...taken]) source.onTable?.(tableFound(sheet, taken.includes(sheet)));
  // A list of sites that was taken as a last resort is a table after all.
  const files = [...faint, ...taken].map(({ name }) => name.replace(/ \(sheet ".*"\)$/, ""));
  const remarks = places.remarks.filter((remark) => !files.some((file) => remark.startsWith(`${file} `)));
  const hidden = places.hidden.map(describeHidden);
  if (faults.length > 0) {
    const isUnnamed = wanted.kinds.some((kind) => !found[kind]);
    const others = partial.map(({ name, header }) => ({ name, headings: header.headings.map(({ text }) => text) }));
    const unknown = [...new Set([...places.others, ...others].map(describeHeader))].slice(0, MOST_FAULTS_SHOWN);
    const lines = [...faults, ...hidden, ...remarks.slice(0, MOST_FAULTS_SHOWN)];
    throw new TableError(
      [...lines, ...(isUnnamed ? [...unknown, MAP_HINT] : [])].join("\n  "),
      lines.map((message) => ({ message })),
    );
  }
  for (const remark of hidden) options.onWarning?.(remark);
  // A file that gave no table may have been meant to replace the one above, or the estimates.
  if (places.wereLeft) for (const remark of remarks) options.onWarning?.(remark);
  return found as Record<Kind, Sheet[]>;
}

function hasProperNames({ header }: Sheet): boolean {
  return header.properNames !== undefined;
}

function isWhole({ header }: Sheet): boolean {
  return header.missing.length === 0;
}

/** Distances and times in two tables need not be named equally well. */
function bestOf(sheets: readonly Sheet[]): Sheet[] {
  const standing = ({ header }: Sheet): number =>
    header.kind === "routes" ? Number(header.properNames !== "all") : standingOf(header);
  const best = Math.min(...sheets.map(standing));
  return sheets.filter((sheet) => standing(sheet) === best);
}

function chooseAmong(sheets: Sheet[], mappings: readonly Mapping[], options: ReadOptions): RouteSheets {
  if (sheets[0]?.header.kind === "routes") return chooseRouteSheets(sheets, mappings, options);
  return { chosen: sheets, faults: sheets.length > 1 ? [describeRivals(sheets)] : [] };
}

/** Where tables are looked for, nearest first. Each is searched once, and only when those before it do not do. */
class Places {
  private readonly searched = new Map<Place, Findings>();
  /** Whether some table was looked for in the folder above. */
  wereLeft = false;

  constructor(
    private readonly source: TableSource,
    private readonly wanted: Wanted<ListName>,
    private readonly options: ReadOptions,
  ) {}

  get remarks(): string[] {
    return this.source.own.flatMap((place) => this.searched.get(place)?.remarks ?? []);
  }

  get others(): OtherTable[] {
    return this.source.own.flatMap((place) => this.searched.get(place)?.others ?? []);
  }

  get hidden(): Sheet[] {
    const sheets = this.source.own.flatMap((place) => this.searched.get(place)?.hidden ?? []);
    return [...new Map(sheets.map((sheet) => [sheet.ownNames.join("/"), sheet])).values()].filter(isWhole);
  }

  /** The last resort: tables with no more of ours than an "ID" or a "Name". One that is named like sites goes first. */
  faintSites(): Sheet[] {
    const sheets = this.others.flatMap(({ asSites }) => (asSites ? this.withConstants(asSites()) : []));
    const named = sheets.filter(({ ownNames }) => NAMED_LIKE_SITES.test(ownNames[0]));
    return named.length > 0 ? named : sheets.filter(isWhole);
  }

  /** If every table is there under proper names, no other is looked at. */
  async holdProperTables(): Promise<boolean> {
    if (!(await this.sheetsAt(this.source.own[0])).some(hasProperNames)) return false;
    // The orders come first, as they are never looked for above.
    for (const kind of this.wanted.kinds.toReversed()) {
      const { sheets } = await this.nearest(kind, hasProperNames);
      if (!sheets.some(({ header }) => header.properNames === "all")) return false;
    }
    return true;
  }

  /** The sheets of a kind in the first place where one counts, and those in the own places before it. */
  async nearest(kind: ListName, counts: (sheet: Sheet) => boolean): Promise<{ sheets: Sheet[]; nearer: Sheet[] }> {
    const nearer = new Map<string, Sheet>();
    this.wereLeft &&= kind !== this.wanted.kinds[0];
    for (const place of this.wanted.inherited.includes(kind)
      ? [...this.source.own, ...this.source.above]
      : this.source.own) {
      const isOwn = this.source.own.includes(place);
      this.wereLeft ||= !isOwn;
      const sheets = (await this.sheetsAt(place)).filter(({ header }) => header.kind === kind);
      if (sheets.some(counts)) return { sheets, nearer: [...nearer.values()] };
      if (isOwn) for (const sheet of sheets) nearer.set(sheet.ownNames.join("/"), sheet);
    }
    return { sheets: [], nearer: [...nearer.values()] };
  }

  describeNone(kind: ListName): string {
    const { folder, above } = this.source;
    const where = `${folder}${above.length > 0 && this.wanted.inherited.includes(kind) ? " or the folder above" : ""}`;
    const columns = missingColumns(kind, new Set()).filter((column) => column !== this.wanted.spared);
    const ways =
      ', time, or square matrices; with coordinates, --speed KMH estimates routes and "dockroute routes" fetches them';
    return `no table of ${TABLE_NAMES[kind]} in ${where}; expected the columns ${columns.join(", ")}${kind === "routes" ? ways : ""}`;
  }

  private async sheetsAt(place: Place): Promise<Sheet[]> {
    const findings = this.searched.get(place) ?? (await search(place, this.options));
    this.searched.set(place, findings);
    const sheets = findings.sheets.map((sheet) => this.withConstants(sheet));
    for (const sheet of sheets) this.source.onTable?.(tableFound(sheet, false));
    for (const { name, headings } of findings.others) this.source.onTable?.(otherTableFound(name, headings));
    return sheets;
  }

  private withConstants(sheet: Sheet): Sheet {
    const { kind } = sheet.header;
    const given = constantsOf(this.options).filter(({ kinds }) => kinds.includes(kind));
    const constants = new Map(given.map((each) => [each.column, each]));
    const stillMissing = missingColumns(kind, new Set(constants.keys()));
    const missing = sheet.header.missing.filter(
      (column) => column !== this.wanted.spared && stillMissing.includes(column),
    );
    return { ...sheet, constants, header: { ...sheet.header, missing } };
  }
}
