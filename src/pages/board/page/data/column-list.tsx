// A table's columns, each with a list of what it can be read as, and values for those that it lacks.
import type { VNode } from "preact";
import { type Column, UNITS } from "../../../../formats/tables/columns.js";
import { checkOptions } from "../../../../formats/tables/read/open-tables.js";
import type { TableFound } from "../../../../formats/tables/read/tables-found.js";
import { SCALES, scaleNamed } from "../../../../formats/tables/read/units.js";
import type { ListName } from "../../../../model/check-instance.js";
import { InputError } from "../../../../model/errors.js";
import { Field, Form, OptionList, type Options, type Values } from "../forms/field.js";
import { withHeading, withValueFor } from "./choices.js";
import { columnsOffered, columnWords } from "./column-words.js";
import { changeSetup, type DraftProps } from "./draft.js";

interface ListProps extends DraftProps {
  readonly table: TableFound;
  readonly kind: ListName;
}

/** Those that a mapping can state. Pallets are only counted. */
export function unitsOf(column: Column): string[] {
  const unit = UNITS[column];
  if (!unit || unit === "pallets") return [];
  return SCALES[unit].flatMap(({ name }) => (scaleNamed(unit, name) ? name : []));
}

const optionsOf = (columns: readonly Column[]): Options => columns.map((column) => [column, columnWords(column)]);

export function ColumnList(props: ListProps): VNode {
  const { table, kind } = props;
  return (
    <div class="column-list">
      {table.missing.length > 0 && (
        <p class="trouble">
          Missing: {table.missing.map(columnWords).join(", ")}. Say which column that is
          {kind !== "routes" && ", or give a value for all rows"}.
        </p>
      )}
      <table>
        <thead>
          <tr>
            <th>Your column</th>
            <th>For example</th>
            <th>Is read as</th>
          </tr>
        </thead>
        <tbody>
          {table.headings.map((heading, place) => (
            <ColumnRow key={`${place} ${heading}`} {...props} place={place} />
          ))}
        </tbody>
      </table>
      {kind !== "routes" && <ValueForm {...props} />}
    </div>
  );
}

function ColumnRow({ board, table, kind, place }: ListProps & { readonly place: number }): VNode {
  const heading = table.headings[place];
  const { column, unit } = table.columns.find((found) => found.heading === heading) ?? {};
  const offered = columnsOffered(kind);
  const isDate = table.columns.some(({ dateHeading }) => dateHeading === heading);
  // What has no column of ours may still be of use, as a body type or a status is.
  const otherwise = isDate
    ? "The date of the times"
    : column || table.otherHeadings.includes(heading)
      ? "Not read"
      : "Understood by its name";
  const units = column ? unitsOf(column) : [];
  const choose = (chosen?: Column, inUnit?: string): void =>
    changeSetup(board, (setup) => withHeading(setup, table, heading, chosen, inUnit));
  return (
    <tr class={!column && otherwise === "Not read" ? "unread" : undefined}>
      <th scope="row">
        <bdi>{heading}</bdi>
      </th>
      <td class="example">
        <bdi>{table.examples[place]}</bdi>
      </td>
      <td>
        <select
          aria-label={`${heading} is read as`}
          value={column ?? ""}
          onChange={({ currentTarget }) => choose((currentTarget.value || undefined) as Column | undefined)}
        >
          <OptionList
            options={[
              ["", otherwise],
              ...optionsOf(column && !offered.includes(column) ? [column, ...offered] : offered),
            ]}
          />
        </select>
        {unit && units.length > 0 && (
          <select
            aria-label={`Unit of ${heading}`}
            class="unit"
            value={unit}
            onChange={({ currentTarget }) => choose(column, currentTarget.value)}
          >
            <OptionList options={[...new Set([...units, unit])].map((name) => [name, `in ${name}`])} />
          </select>
        )}
      </td>
    </tr>
  );
}

function ValueForm({ board, table, kind }: ListProps): VNode {
  const send = async (values: Values): Promise<void> => {
    const column = values("column") as Column;
    if (values("value") === "") throw new InputError("Type the value that the rows are to get.");
    changeSetup(board, (old) => {
      const setup = withValueFor(old, column, values("value"));
      checkOptions(setup.tables);
      return setup;
    });
  };
  const options = columnsOffered(kind).map(
    (column) => [column, columnWords(column) + (UNITS[column] === "seconds" ? " (minutes)" : "")] as const,
  );
  return (
    <Form label={`A value for the rows of ${table.name}`} onSend={send}>
      <Field label="Where a row has no" name="column" options={options} preset={table.missing[0]} />
      <Field label="take this value" name="value" />
      <button type="submit">Fill in</button>
    </Form>
  );
}
