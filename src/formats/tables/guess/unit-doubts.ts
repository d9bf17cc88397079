// Minutes pass for seconds and metres for kilometres, but the speeds that follow give them away.
import { positionOf, straightMetres } from "../../../model/coordinates.js";
import type { Factory } from "../../../model/instance.js";
import type { Measure } from "../columns.js";
import type { Table } from "../read/table.js";

const ROUTES_SAMPLED = 1000;
const BELIEVABLE_KMH = [0.3, 200] as const;
const USUAL_KMH = 45;
/** Few plants send their trucks this far on most routes. */
const BELIEVABLE_METRES = 2_000_000;
const BELIEVABLE_DETOUR = 100;

interface Suspect {
  readonly measure: Measure;
  readonly name: string;
  readonly symbol: string;
  /** What a speed is multiplied by, if this is the unit. */
  readonly factor: number;
}

const METRES: Suspect = { measure: "distance", name: "metres", symbol: "m", factor: 1 / 1000 };
const MINUTES: Suspect = { measure: "time", name: "minutes", symbol: "min", factor: 1 / 60 };
const HOURS: Suspect = { measure: "time", name: "hours", symbol: "h", factor: 1 / 3600 };
const MILLISECONDS: Suspect = { measure: "time", name: "milliseconds", symbol: "ms", factor: 1000 };
const EXPLANATIONS = [[MINUTES], [METRES], [HOURS], [METRES, MINUTES], [MILLISECONDS]];

export interface UnitDoubt {
  readonly table: Table;
  readonly text: string;
}

export class UnitDoubts {
  /** By distance, so that a number that stands for "no road" counts once. */
  private readonly samples = new Map<number, { from: number; to: number; seconds?: number }>();

  constructor(
    private readonly tables: readonly Table[],
    private readonly factories: readonly Factory[],
  ) {}

  see(from: number, to: number, metres: number | undefined, seconds: number | undefined): void {
    if (metres && this.samples.size < ROUTES_SAMPLED) this.samples.set(metres, { from, to, seconds });
  }

  get doubt(): UnitDoubt | undefined {
    const samples = [...this.samples];
    const kmh = median(samples.flatMap(([metres, { seconds }]) => (seconds ? (3.6 * metres) / seconds : [])));
    if (kmh !== undefined) return this.doubtSpeed(kmh);
    const detours = samples.flatMap(([metres, { from, to }]) => {
      const [start, end] = [from, to].map((factory) => positionOf(this.factories[factory]));
      return start && end && straightMetres(start, end) > 0 ? metres / straightMetres(start, end) : [];
    });
    const metres = median([...this.samples.keys()]) ?? 0;
    const isFar = detours.length > 0 ? (median(detours) ?? 0) > BELIEVABLE_DETOUR : metres > BELIEVABLE_METRES;
    if (!isFar || !this.isOpen(METRES)) return undefined;
    return this.describe(`a typical route is ${rounded(metres / 1000)} km long`, [METRES]);
  }

  private doubtSpeed(kmh: number): UnitDoubt | undefined {
    if (kmh >= BELIEVABLE_KMH[0] && kmh <= BELIEVABLE_KMH[1]) return undefined;
    const speedIf = (suspects: readonly Suspect[]): number =>
      suspects.reduce((speed, { factor }) => speed * factor, kmh);
    const oddness = (suspects: readonly Suspect[]): number => Math.abs(Math.log(speedIf(suspects) / USUAL_KMH));
    const [likely] = EXPLANATIONS.filter(
      (suspects) => suspects.every((suspect) => this.isOpen(suspect)) && oddness(suspects) < oddness([]),
    ).sort((a, b) => oddness(a) - oddness(b));
    const fact = `the routes imply a speed of ${rounded(kmh)} km/h`;
    if (!likely) return { table: this.tables[0], text: `${fact}; check the units of distance and time` };
    return this.describe(fact, likely, `, which gives ${rounded(speedIf(likely))} km/h`);
  }

  /** A unit that the user has stated is not doubted. */
  private isOpen({ measure }: Suspect): boolean {
    return !this.tableOf(measure).scales.has(measure);
  }

  private tableOf(measure: Measure): Table {
    return this.tables.find(({ places }) => places.has(measure)) ?? this.tables[0];
  }

  private describe(fact: string, suspects: readonly Suspect[], outcome = ""): UnitDoubt {
    const guess = suspects.map(({ measure, name }) => `${measure} is probably in ${name}`).join(" and ");
    const cures = suspects.map(({ measure, symbol }) => {
      const { header, ownNames } = this.tableOf(measure).sheet;
      const ours = `${measure} (${symbol})`;
      const theirs = header.matrix ? ownNames[0] : header.headings.find(({ column }) => column === measure)?.text;
      const rename = header.matrix ? `put "${ours}" in the corner cell` : `name the column "${ours}"`;
      return `${rename} or give --map ${JSON.stringify(`${ours}=${theirs}`)}`;
    });
    return {
      table: this.tableOf(suspects[0].measure),
      text: `${fact}; ${guess}${outcome}: if so, ${cures.join(", and ")}`,
    };
  }
}

function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}

function rounded(value: number): number {
  return value < 10 ? Number(value.toPrecision(2)) : Math.round(value);
}
