// Single requests to OSRM's table and route services, as its docs/http.md describes them.
import { unescape as decoded } from "node:querystring";
import { download, withRetries } from "../../files/download.js";
import { amount, anyNumber, listOf, nullable, objectOf, optional, parse, text } from "../../json/schemas.js";
import type { Position } from "../../model/coordinates.js";
import { ExternalError, InputError } from "../../model/errors.js";

/** Many times the answer for 100 by 100 places. */
const MOST_BYTES = 2 ** 24;
const MOST_MESSAGE_CHARACTERS = 200;
/** A proxy's ways to say that the address is too long. */
const TOO_LONG = [413, 414, 431];
const SERVICE_PATH = /(?:\/(?:table|route|nearest)\/v1(?:\/([^/]+))?)?\/*$/;

type Matrix = readonly (readonly (number | null)[])[];

interface Waypoint {
  /** Metres from the place that was asked for to the road that stands in for it. */
  readonly distance?: number;
}

export interface TableAnswer {
  /** In seconds and metres, with a row for each source. Null where there is no route. */
  readonly durations: Matrix;
  readonly distances: Matrix;
  readonly sources?: readonly Waypoint[];
}

/** In seconds and metres. */
export interface Route {
  readonly duration: number;
  readonly distance: number;
}

interface Outcome {
  readonly code: string;
  readonly message?: string;
}

interface Reply {
  readonly status: number;
  readonly content: string;
  readonly json: unknown;
  /** Absent if the reply is not OSRM's own. */
  readonly outcome?: Outcome;
}

export interface Place extends Position {
  readonly id: string;
}

const matrix = listOf(listOf(nullable(anyNumber)));
const waypoints = optional(listOf(objectOf<Waypoint>({ distance: optional(anyNumber) })));
const tableSchema = objectOf<TableAnswer>({ durations: matrix, distances: matrix, sources: waypoints });
const route = objectOf<Route>({ duration: amount, distance: amount });
const routesSchema = objectOf<{ routes: readonly Route[] }>({ routes: listOf(route, 1) });
const outcomeSchema = objectOf<Outcome>({ code: text, message: optional(text) });

export class OsrmServer {
  /** The address without its password, path and query, any of which may be a key. */
  readonly name: string;
  /** Only a proxy can act on it: osrm-routed serves the one profile that its map was prepared with. */
  readonly profile: string;
  private readonly url: URL;
  private readonly prefix: string;
  private readonly headers: Record<string, string> = {};
  private readonly secrets: readonly string[];
  private readonly timeoutMs: number;

  constructor(address: string, timeoutSeconds: number) {
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
      throw new InputError("--osrm is no valid address; expected one such as http://localhost:5000");
    }
    const url = new URL(address);
    const { username, password } = url;
    const login = Buffer.from(`${decoded(username)}:${decoded(password)}`).toString("base64");
    if (username || password) this.headers.authorization = `Basic ${login}`;
    const prefix = url.pathname.replace(SERVICE_PATH, "");
    const parts = [username, password, ...prefix.split("/"), ...url.search.split(/[?&][^=&]*=?/)];
    this.secrets = [login, ...parts, ...parts.map((part) => decoded(part))]
      .filter((secret) => secret.length > 2)
      .sort((a, b) => b.length - a.length);
    this.profile = SERVICE_PATH.exec(url.pathname)?.[1] ?? "driving";
    this.prefix = prefix;
    url.username = "";
    url.password = "";
    this.url = url;
    this.name = url.origin;
    this.timeoutMs = 1000 * timeoutSeconds;
  }

  /** Undefined if the server wants fewer places at once. */
  async table(sources: readonly Place[], destinations: readonly Place[]): Promise<TableAnswer | undefined> {
    const places = [...new Set([...sources, ...destinations])];
    const indexes = (some: readonly Place[]): string => some.map((place) => places.indexOf(place)).join(";");
    const query = `annotations=distance,duration&sources=${indexes(sources)}&destinations=${indexes(destinations)}`;
    const reply = await this.ask("table", places, query);
    if (!reply.outcome) {
      if (TOO_LONG.includes(reply.status)) return undefined;
      if (reply.status !== 400 || places.length <= 2) throw this.failure(this.describeForeign(reply));
      // A gateway says 400 for a long address, but also for a wrong key. Only in the first case does a short one pass.
      await this.table([places[0]], [places[1]]);
      return undefined;
    }
    const { code, message = "" } = reply.outcome;
    if (code === "TooBig") return undefined;
    if (code !== "Ok") {
      const place = code === "NoSegment" ? places[Number(/coordinate (\d+)/.exec(message)?.[1])] : undefined;
      const culprit = place ? `; it has no road near ${JSON.stringify(place.id)}` : "";
      throw this.failure(`it answers ${this.shown(message ? `${code}: ${message}` : code)}${culprit}`);
    }
    const answer = parse(tableSchema, reply.json);
    const fits = (rows: Matrix): boolean =>
      rows.length === sources.length && rows.every(({ length }) => length === destinations.length);
    if (answer.isValid && fits(answer.value.durations) && fits(answer.value.distances)) return answer.value;
    throw this.failure(
      `expected durations and distances for ${sources.length} by ${destinations.length} places in its answer`,
    );
  }

  /** Undefined if the server gives none, as a gateway may offer the table service alone. */
  async route(from: Place, to: Place): Promise<Route | undefined> {
    const answer = parse(routesSchema, (await this.ask("route", [from, to], "overview=false")).json);
    return answer.isValid ? answer.value.routes[0] : undefined;
  }

  failure(reason: string): ExternalError {
    return new ExternalError(`cannot get routes from ${this.name}: ${reason}`);
  }

  private async ask(service: "table" | "route", places: readonly Place[], query: string): Promise<Reply> {
    const url = new URL(this.url);
    const points = places.map(({ longitude, latitude }) => `${longitude.toFixed(6)},${latitude.toFixed(6)}`);
    url.pathname = `${this.prefix}/${service}/v1/${this.profile}/${points.join(";")}`;
    url.search = [url.search, query, "generate_hints=false"].filter(Boolean).join("&");
    const { name, headers, timeoutMs: longestSilenceMs } = this;
    const { status, content: bytes } = await withRetries(
      // The places and the password go to no server but the one named.
      () => download(url, { name, headers, longestSilenceMs, mostBytes: MOST_BYTES, redirect: "manual" }),
      (reason, attempts) => `cannot get routes from ${name} in ${attempts} attempts: ${this.shown(reason)}`,
    );
    const content = bytes.toString();
    const json = jsonIn(content);
    const outcome = parse(outcomeSchema, json);
    return { status, content, json, outcome: outcome.isValid ? outcome.value : undefined };
  }

  private describeForeign({ status, content }: Reply): string {
    const words = status === 400 ? this.shown(content.replace(/(?:<[^<>]*>|\s)+/g, " ").trim()) : "";
    return `it answers ${status}${describeStatus(status)}${words && `. It says: ${words}`}`;
  }

  /** A server may quote the request. */
  private shown(message: string): string {
    const hidden = this.secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), message);
    return hidden.replace(/\p{Cc}/gu, " ").slice(0, MOST_MESSAGE_CHARACTERS);
  }
}

function jsonIn(content: string): unknown {
  try {
    return JSON.parse(content);
  } catch {
    return undefined;
  }
}

function describeStatus(status: number): string {
  if (status === 401 || status === 403) return "; check the user name, password or key in the address";
  if (status >= 300 && status < 400) return ", a redirect; give the address that it leads to";
  return ", but not as OSRM does; check the address";
}
