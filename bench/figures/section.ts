import type { RivalFlags } from "../rivals/flags.js";

/** What `npm run figures` was given. */
export interface Context extends RivalFlags {
  /** Measure at a size that only shows whether the section works. */
  readonly quick: boolean;
  readonly benchmark: string;
  /** An empty folder for this section. */
  readonly scratch: string;
  /** The folder for the pictures that the page shows. */
  readonly pictures: string;
  readonly tours?: string;
}

/** Another section's stored figures, so that no figure is measured twice. */
export type FiguresOf = <Figures>(section: Section<Figures>) => Figures | undefined;

/**
 * A part of docs/figures.md. Its figures are plain JSON, and hold the sizes at which they were measured,
 * so that the text gives their true method even after the default sizes have changed.
 */
export interface Section<Figures = unknown> {
  /** For `--only`. */
  readonly name: string;
  readonly title: string;
  /** About how long it takes on two cores. */
  readonly minutes: number;
  /** Too slow for every renewal, so it is measured only if `--only` names it. */
  readonly isByNameOnly?: boolean;
  /** What it needs from outside the repository, and the flags that give it. */
  readonly needs?: { readonly flags: string; isGiven(context: Omit<Context, "scratch">): boolean };
  measure(context: Context): Promise<Figures>;
  /** Paragraphs and tables in Markdown. */
  render(figures: Figures, figuresOf: FiguresOf): string[];
  /** A sentence for each target that is missed, and false for one that is met. */
  misses?(figures: Figures): (string | false)[];
}
