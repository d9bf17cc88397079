import type { VNode } from "preact";
import type { PlanDate } from "../analysis/dates.js";
import type { Day } from "../analysis/day.js";
import { dateName } from "../format.js";

interface DayChoiceProps {
  readonly day: Day;
  /** Undefined for all of them. */
  readonly date: PlanDate | undefined;
  readonly onDate: (date: PlanDate | undefined) => void;
}

const MOST_BUTTONS = 9;

export function DayChoice({ day, date, onDate }: DayChoiceProps): VNode | null {
  if (day.dates.length === 0) return null;
  const choices = [...day.dates, undefined];
  const nameOf = (choice: PlanDate | undefined): string => (choice ? dateName(day, choice.whole.from) : "All days");
  if (choices.length > MOST_BUTTONS) {
    return (
      <select aria-label="Day shown" onChange={(event) => onDate(choices[event.currentTarget.selectedIndex])}>
        {choices.map((choice) => (
          <option key={choice?.whole.from} selected={choice === date}>
            {nameOf(choice)}
          </option>
        ))}
      </select>
    );
  }
  return (
    <fieldset class="switch" aria-label="Day shown">
      {choices.map((choice) => (
        <button key={choice?.whole.from} type="button" aria-pressed={choice === date} onClick={() => onDate(choice)}>
          {nameOf(choice)}
        </button>
      ))}
    </fieldset>
  );
}
