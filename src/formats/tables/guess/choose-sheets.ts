// Which of the tables in a folder are the instance's.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ListName } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import { MOST_FAULTS_SHOWN } from "../../../text/shown.js";
import { type Column, missingColumns } from "../columns.js";
import { constantsOf, mappingsOf } from "../read/column-map.js";
import {
  describeHeader,
  describeMissingColumns,
  type Findings,
  MAP_HINT,
  search,
  statOf,
} from "../read/find-sheets.js";
import type { Mapping } from "../read/mapping.js";
import type { ReadOptions, Sheet } from "../read/sheet.js";
import { standingOf } from "./header.js";
import { chooseRouteSheets, describeRivals, type RouteSheets } from "./route-sheets.js";

export interface Wanted<Kind extends ListName> {
  readonly kinds: readonly Kind[];
  /** Those that may also stand in the folder above. */
  readonly inherited: readonly Kind[];
  /** A column that the caller can do without. */
  readonly spared?: Column;
}

/**
 * The sheets for each kind, known by their columns: one, but for routes none, one or two. `path` is a folder, or a file
 * whose tables then go before the others in its folder.
 */
export async function chooseSheets<Kind extends ListName>(
  path: string,
  wanted: Wanted<Kind>,
  options: ReadOptions,
): Promise<Record<Kind, Sheet[]>> {
  const mappings = mappingsOf(options);
  const places = new Places(path, wanted, options);
  const isAllProper = mappings.length === 0 && (await places.holdProperTables());
  const found: Partial<Record<Kind, Sheet[]>> = {};
  const faults: string[] = [];
  /** One of these may be a missing table that was taken for another kind. */
  const partial: Sheet[] = [];
  for (const kind of wanted.kinds) {
    const counts = (sheet: Sheet): boolean => hasProperNames(sheet) || (!isAllProper && isWhole(sheet));
    const { sheets, nearer } = await places.nearest(kind, counts);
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
    // Beside tables of proper names, one that only looks like a table is no surprise.
    for (const sheet of [...nearer, ...sheets.filter((other) => counts(other) && !best.includes(other))]) {
      const reason = `${sheet.name}, as the names in ${best[0]?.name} fit better`;
      options.onWarning?.(`passed over ${isWhole(sheet) ? reason : describeMissingColumns(sheet)}`);
    }
  }
  const { remarks } = places;
  if (faults.length > 0) {
    const isUnnamed = wanted.kinds.some((kind) => !found[kind]);
    const others = partial.map(({ name, header }) =>
      describeHeader(
        name,
        header.headings.map(({ text }) => text),
      ),
    );
    const unknown = [...places.otherHeaders, ...others].slice(0, MOST_FAULTS_SHOWN);
    throw new InputError(
      [...faults, ...remarks.slice(0, MOST_FAULTS_SHOWN), ...(isUnnamed ? [...unknown, MAP_HINT] : [])].join("\n  "),
    );
  }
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
  private readonly folder: string;
  private readonly own: string[];
  private readonly above: string[];
  private readonly searched = new Map<string, Findings>();
  /** Whether some table was looked for in the folder above. */
  wereLeft = false;

  constructor(
    path: string,
    private readonly wanted: Wanted<ListName>,
    private readonly options: ReadOptions,
  ) {
    const isFolder = statOf(path).isDirectory();
    this.folder = isFolder ? path : dirname(path);
    this.own = isFolder ? [path] : [path, this.folder];
    this.above = [join(this.folder, ".."), dirname(realpathSync(this.folder))];
    if (resolve(this.above[0]) === this.above[1]) this.above.pop();
  }

  get remarks(): string[] {
    return this.own.flatMap((place) => this.searched.get(place)?.remarks ?? []);
  }

  get otherHeaders(): string[] {
    const headers = this.own.flatMap((place) => this.searched.get(place)?.otherHeaders ?? []);
    return [...new Set(headers)];
  }

  /** If every table is there under proper names, no other is looked at. */
  async holdProperTables(): Promise<boolean> {
    if (!(await this.sheetsAt(this.own[0])).some(hasProperNames)) return false;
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
    for (const place of this.wanted.inherited.includes(kind) ? [...this.own, ...this.above] : this.own) {
      const isOwn = this.own.includes(place);
      this.wereLeft ||= !isOwn;
      const sheets = (await this.sheetsAt(place)).filter(({ header }) => header.kind === kind);
      if (sheets.some(counts)) return { sheets, nearer: [...nearer.values()] };
      if (isOwn) for (const sheet of sheets) nearer.set(resolve(sheet.name), sheet);
    }
    return { sheets: [], nearer: [...nearer.values()] };
  }

  describeNone(kind: ListName): string {
    const where = `${this.folder}${this.wanted.inherited.includes(kind) ? " or the folder above" : ""}`;
    const columns = missingColumns(kind, new Set()).filter((column) => column !== this.wanted.spared);
    const ways =
      ', time, or square matrices; with coordinates, --speed KMH estimates routes and "dockroute routes" fetches them';
    return `no table of ${kind} in ${where}; expected the columns ${columns.join(", ")}${kind === "routes" ? ways : ""}`;
  }

  private async sheetsAt(place: string): Promise<Sheet[]> {
    const findings = this.searched.get(place) ?? (await search(place, this.own.includes(place), this.options));
    this.searched.set(place, findings);
    const given = constantsOf(this.options);
    return findings.sheets.map((sheet) => {
      const { kind } = sheet.header;
      const constants = new Map(given.filter(({ kinds }) => kinds.includes(kind)).map((each) => [each.column, each]));
      const stillMissing = missingColumns(kind, new Set(constants.keys()));
      const missing = sheet.header.missing.filter(
        (column) => column !== this.wanted.spared && stillMissing.includes(column),
      );
      return { ...sheet, constants, header: { ...sheet.header, missing } };
    });
  }
}
