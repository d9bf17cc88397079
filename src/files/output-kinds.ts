// Each kind of file that a command writes, and how it starts in this release and in every earlier one.

export interface OutputKind {
  /** As in "it is not a report". */
  readonly name: string;
  /** Strict, as a user's own file may have the same name and similar columns. */
  readonly start: RegExp;
  /** Users edit and copy it, and no release wrote it without a checksum, so one that lacks that is theirs. */
  readonly needsChecksum?: boolean;
}

/** The program that the workbook and the sheets name as their maker. */
export const MAKER = "dockroute";

const json = (format: string): RegExp => new RegExp(`^\\{\\s*"format": ?"dockroute-${format}"`);
const page = (inHead: string): RegExp => new RegExp(`^<!doctype html>\\n(?:<.*\\n){1,8}${inHead}`);
const table = (columns: string, firstRow: RegExp): RegExp => new RegExp(`^${columns}(,.*)?\\n${firstRow.source}`);

/** These are never a command's input tables. */
export const RESULT_KINDS = {
  solution: { name: "a solution", start: json("solution") },
  stops: {
    name: "a result",
    start: /^vehicle_id,stop,factory_id,distance_km,arrives_at,starts_at,leaves_at,queuing_seconds,/,
  },
  orders: {
    name: "a result",
    start: /^order_id,from_factory_id,to_factory_id,pallets,created_at,due_at,picked_up_at,delivered_at,tardiness_s/,
  },
  breaks: { name: "a result", start: /^vehicle_id,kind,starts_at,ends_at,starts_at_clock,ends_at_clock\b/ },
  arrivals: {
    name: "a table of arrivals",
    start: /^\xef\xbb\xbfcustomer,order_id,reference,expect_from,expect_until,/,
  },
  plan: {
    name: "a plan",
    start: /^vehicle_id,stop,factory_id,order_id,action,items,sets_out_at,locked\n/,
    needsChecksum: true,
  },
  workbook: { name: "a result", start: new RegExp(`^PK.{0,300}<Application>${MAKER}</Application>`, "s") },
  drivers: { name: "a page for drivers", start: page(`<meta name="generator" content="${MAKER}">`) },
  doors: { name: "a page of doors", start: page(`<meta name="generator" content="${MAKER} doors">`) },
  report: { name: "a report", start: page("<title>dockroute report</title>") },
  board: { name: "a planning board", start: page("<title>dockroute board</title>") },
  jobResults: { name: "a table of results", start: /^instance,score,policy,seed,effort,time_limit_seconds,engine,/ },
  markdown: { name: "a summary", start: /^\*\*.*\*\*\n\n(\|.*\n)+\ndockroute \d/ },
  latex: { name: "a summary", start: /^\\begin\{table\}\n( .*\n)+ {2}\\par\\smallskip\{\\footnotesize dockroute \d/ },
  scenarios: { name: "a table of scenarios", start: /^vehicles,(.*,)?on_time_share,on_time_share_error,score,/ },
  whatIf: { name: "a page of scenarios", start: page('<title>What if: .*\\n<link rel="icon" href="data:,">') },
  trained: { name: "a trained file", start: json("trained") },
  setup: { name: "a setup", start: json("setup") },
} satisfies Record<string, OutputKind>;

const ROUTE_COLUMNS = "route_code,start_factory_id,end_factory_id,distance,time";
const ORDER_COLUMNS =
  "order_id,q_standard,q_small,q_box,demand,creation_time,committed_completion_time,load_time,unload_time,pickup_id,delivery_id";
const generated = (columns: string, firstRow: RegExp): OutputKind => ({
  name: "a generated table",
  start: table(columns, firstRow),
});

/** A user's tables have these very columns, so the first row tells. A day may have no orders, and one factory no routes. */
export const GENERATED_KINDS = {
  factories: generated("factory_id,longitude,latitude,port_num", /F0*1,/),
  routes: generated(ROUTE_COLUMNS, /(R1,F0*1,F0*2,|$)/),
  vehicles: generated("car_num,capacity,operation_time,gps_id", /V_1,[\d.]+,24,G_1[,\n]/),
  orders: generated(ORDER_COLUMNS, /(O0*1,.*,F\d+,F\d+[,\n]|$)/),
};

export const ROUTES_KIND: OutputKind = { name: "a table of routes", start: table(ROUTE_COLUMNS, /(R1,|$)/) };
