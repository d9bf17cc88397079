import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { number } from "../format.js";
import { Pager, TableFrame } from "./markup.js";
import { usePrinting } from "./window.js";

export interface Column<Row> {
  readonly title: string;
  /** What it sorts by, and shows unless it has `cell`. A row without one comes last. */
  readonly value: (row: Row) => string | number | undefined;
  readonly cell?: (row: Row) => ComponentChildren;
  /** A figure stands on the right, and sorts downwards first. Prose may take several lines. */
  readonly kind?: "figure" | "prose" | "journey";
}

interface TableProps<Row> {
  readonly label: string;
  /** The first names the row. Keep both lists between renders, or they are sorted again. */
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** The title of the column that it opens sorted by. Without one, the rows stay in their order. */
  readonly sortedBy?: string;
  readonly pageSize?: number;
  /** These stand before the pager. */
  readonly tools?: ComponentChildren;
  /** A last row, which stays as the others are paged. */
  readonly footer?: readonly string[];
  /** Another line under a row. */
  readonly noteOf?: (row: Row) => string | undefined;
  readonly isChosen?: (row: Row) => boolean;
  readonly onChoose?: (row: Row) => void;
}

interface Sorting {
  readonly title: string | undefined;
  readonly isReversed: boolean;
}

const MOST_PRINTED_ROWS = 500;
const collator = new Intl.Collator("en", { numeric: true });

/** It sorts by any column, and shows a page of rows at a time. */
export function Table<Row>(props: TableProps<Row>): VNode {
  const { label, columns, rows, sortedBy, pageSize = 15, tools, footer, noteOf, isChosen, onChoose } = props;
  const [sorting, setSorting] = useState<Sorting>({ title: sortedBy, isReversed: false });
  const column = columns.find(({ title }) => title === sorting.title);
  const isAscending = (column?.kind === "figure" || column?.kind === "journey") === sorting.isReversed;
  const sorted = useMemo(() => sortedRows(rows, column, isAscending), [rows, column, isAscending]);
  // Other rows, or another order, start at the first page.
  const [page, setPage] = useState({ rows, sorting, first: 0 });
  const isPrinting = usePrinting();
  const first = page.rows === rows && page.sorting === sorting ? page.first : 0;
  const shown = isPrinting ? sorted.slice(0, MOST_PRINTED_ROWS) : sorted.slice(first, first + pageSize);
  const classOf = ({ kind }: Column<Row>): string => (kind === "figure" ? "" : `text ${kind ?? ""}`);
  const cellOf = ({ cell, value }: Column<Row>, row: Row): ComponentChildren => (cell ?? value)(row);

  return (
    <>
      <div class="toolbar">
        {tools}
        <Pager
          first={first}
          size={pageSize}
          total={rows.length}
          onFirst={(next) => setPage({ rows, sorting, first: next })}
        />
      </div>
      <TableFrame label={label}>
        <thead>
          <tr>
            {columns.map((each) => (
              <th
                key={each.title}
                scope="col"
                class={classOf(each)}
                aria-sort={each === column ? (isAscending ? "ascending" : "descending") : undefined}
              >
                <button
                  type="button"
                  class="sort"
                  onClick={() => setSorting({ title: each.title, isReversed: each === column && !sorting.isReversed })}
                >
                  {each.title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        {shown.map((row, index) => (
          <tbody key={index} class={onChoose && "choosable"} aria-current={isChosen?.(row)}>
            {/* The row's button takes the keyboard, and its click arrives here. */}
            <tr onClick={() => onChoose?.(row)}>
              <th scope="row" class={classOf(columns[0])}>
                {onChoose ? (
                  <button type="button" class="link">
                    {cellOf(columns[0], row)}
                  </button>
                ) : (
                  cellOf(columns[0], row)
                )}
              </th>
              {columns.slice(1).map((each) => (
                <td key={each.title} class={classOf(each)}>
                  {cellOf(each, row)}
                </td>
              ))}
            </tr>
            {noteOf?.(row) && (
              <tr>
                <td />
                <td class="text prose row-note" colSpan={columns.length - 1}>
                  {noteOf(row)}
                </td>
              </tr>
            )}
          </tbody>
        ))}
        {footer && (
          <tfoot>
            <tr>
              {columns.map((each, index) => (
                <td key={each.title} class={classOf(each)}>
                  {footer[index]}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </TableFrame>
      {rows.length === 0 && <p class="empty">Nothing matches.</p>}
      {isPrinting && shown.length < rows.length && (
        <p class="note">
          These are the first {number(shown.length)} of {number(rows.length)} rows.
        </p>
      )}
    </>
  );
}

export function sortedRows<Row>(
  rows: readonly Row[],
  column: Column<Row> | undefined,
  isAscending: boolean,
): readonly Row[] {
  if (!column) return rows;
  const sign = isAscending ? 1 : -1;
  return rows
    .map((row) => ({ row, value: column.value(row) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}

/** Those in which some row has a value. */
export function usedColumns<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Column<Row>[] {
  return columns.filter(({ value }) => rows.some((row) => value(row) !== undefined));
}
