// Small pieces of markup that several sections use.
import type { ComponentChildren, VNode } from "preact";
import type { Day, Run } from "../analysis/day.js";
import { number } from "../format.js";
import { type LineStyle, runStyle } from "../palette.js";

interface SectionProps {
  readonly id: string;
  readonly title: string;
  readonly children: ComponentChildren;
}

export function Section({ id, title, children }: SectionProps): VNode {
  return (
    <section id={id} class="card" aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      {children}
    </section>
  );
}

export function Swatch({ colour, shape = "square" }: { readonly colour: string; readonly shape?: string }): VNode {
  return <span class={`swatch ${shape}`} style={{ background: colour }} />;
}

export function LineSample({ colour, dash }: LineStyle): VNode {
  return (
    <svg class="line-sample" width="26" height="10" aria-hidden="true">
      <path d="M0 5H26" stroke={colour} stroke-width="2.5" stroke-dasharray={dash.join(" ")} />
    </svg>
  );
}

export function RunName({ run }: { readonly run: Run }): VNode {
  return (
    <span class="run-name">
      <LineSample {...runStyle(run.index)} />
      <bdi>{run.label}</bdi>
    </span>
  );
}

export function FactoryName({ day, factory }: { readonly day: Day; readonly factory: number }): VNode {
  return <bdi title={day.factories[factory].id}>{day.factoryNames[factory]}</bdi>;
}

interface RunChoice {
  readonly day: Day;
  readonly run: Run;
  readonly onRun: (run: Run) => void;
}

export function RunSwitch({ day, run, onRun }: RunChoice): VNode | null {
  if (day.runs.length === 1) return null;
  return (
    <fieldset class="switch" aria-label="Run shown">
      {day.runs.map((other) => (
        <button
          key={other.index}
          type="button"
          title={other.label}
          aria-pressed={other === run}
          onClick={() => onRun(other)}
        >
          <RunName run={other} />
        </button>
      ))}
    </fieldset>
  );
}

export interface BarPart {
  readonly colour: string;
  readonly value: number;
}

/** Always stands beside the same figures in text. `whole` is the value that fills the width. */
export function StackedBar({ parts, whole }: { readonly parts: readonly BarPart[]; readonly whole: number }): VNode {
  return (
    <div class="bar" aria-hidden="true">
      {parts.map(({ colour, value }) => (
        <span key={colour} style={{ background: colour, width: `${whole > 0 ? (100 * value) / whole : 0}%` }} />
      ))}
    </div>
  );
}

interface PagerProps {
  readonly first: number;
  readonly size: number;
  readonly total: number;
  readonly onFirst: (first: number) => void;
}

/** It stands above what it pages, where a shorter page cannot move it. */
export function Pager({ first, size, total, onFirst }: PagerProps): VNode | null {
  if (total <= size) return null;
  return (
    <div class="pager">
      <button type="button" disabled={first === 0} onClick={() => onFirst(first - size)}>
        Previous
      </button>
      <output>
        {number(first + 1)}–{number(Math.min(first + size, total))} of {number(total)}
      </output>
      <button type="button" disabled={first + size >= total} onClick={() => onFirst(first + size)}>
        Next
      </button>
    </div>
  );
}

/** A wide table scrolls inside the page, by keyboard too. */
export function TableFrame({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ComponentChildren;
}): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard
    <section class="table-frame" aria-label={label} tabIndex={0}>
      <table>{children}</table>
    </section>
  );
}

interface FindProps {
  readonly onEnter?: () => void;
  readonly label: string;
  readonly text: string;
  readonly onText: (text: string) => void;
}

export function FindBox({ label, text, onText, onEnter }: FindProps): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onInput={(event) => onText(event.currentTarget.value)}
      onKeyDown={({ key }) => key === "Enter" && onEnter?.()}
    />
  );
}

export function matches(text: string, ...ids: (string | undefined)[]): boolean {
  const wanted = text.trim().toLowerCase();
  return ids.some((id) => id?.toLowerCase().includes(wanted));
}
