// Each player takes a day, and plays it on both builds in turn, so that a machine's drift meets them alike.
import type { BasketKind } from "./basket.js";
import { keepResult, keptResult } from "./kept-results.js";
import type { Outcome, Play } from "./play.js";
import { Player } from "./player.js";

export interface Build {
  readonly name: string;
  readonly root: string;
  /** Where its results are kept. The working tree has no such folder. */
  readonly resultsFolder?: string;
}

export interface Pair {
  readonly base: Outcome;
  readonly judged: Outcome;
  /** One of the two comes from an earlier run, so their times compare only roughly. */
  readonly isKept: boolean;
}

export interface PlayOptions {
  /** Multiplies each kind's `quickPlays`. */
  readonly scale: number;
  readonly jobs: number;
  readonly usesKept: boolean;
  onKindDone(kind: BasketKind): void;
}

/** The pairs of each kind. */
export async function playBasket(
  kinds: readonly BasketKind[],
  base: Build,
  judged: Build,
  { scale, jobs, usesKept, onKindDone }: PlayOptions,
): Promise<Pair[][]> {
  const pairs: Pair[][] = kinds.map(() => []);
  const left = kinds.map(({ quickPlays, absence }) => (absence ? 0 : scale * quickPlays));
  const queue = left.flatMap((count, kind) => Array.from({ length: count }, (_, index) => ({ kind, index })));

  async function playPair(player: Player, play: Play, startsWithBase: boolean): Promise<Pair> {
    const outcomes = new Map<Build, Outcome>();
    let isKept = false;
    for (const build of startsWithBase ? [base, judged] : [judged, base]) {
      const { root, resultsFolder } = build;
      const kept = usesKept && resultsFolder ? keptResult(resultsFolder, play) : undefined;
      const outcome = kept ?? (await player.play(root, play));
      if (kept) isKept = true;
      else if (resultsFolder && "score" in outcome) keepResult(resultsFolder, play, outcome);
      outcomes.set(build, outcome);
    }
    return { base: outcomes.get(base) as Outcome, judged: outcomes.get(judged) as Outcome, isKept };
  }

  async function work(player: Player): Promise<void> {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const { kind, index } = next;
      pairs[kind][index] = await playPair(player, await kinds[kind].play(index), index % 2 === 0);
      if (--left[kind] === 0) onKindDone(kinds[kind]);
    }
  }

  const players = Array.from({ length: jobs }, () => new Player());
  try {
    await Promise.all(players.map(work));
  } finally {
    queue.length = 0;
    for (const player of players) player.close();
  }
  return pairs;
}
