// A card for each file or worksheet, which says what it holds.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { MEASURES, type Measure } from "../../../../formats/tables/columns.js";
import type { TableChoice } from "../../../../formats/tables/read/chosen-tables.js";
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import { otherTableFound, type TableFound } from "../../../../formats/tables/read/tables-found.js";
import { count } from "../../../parts/format.js";
import { OptionList, type Options } from "../forms/field.js";
import { entriesOf, measureChosen, tableChoiceIn, withPlanHeading, withTableChoice } from "./choices.js";
import { ColumnList, unitsOf } from "./column-list.js";
import { TABLE_WORDS } from "./column-words.js";
import { changeDraft, changeSetup, type PlanFile, planFileOf, type ReadingProps } from "./draft.js";
import { tablesIn } from "./newer-files.js";

const OTHER_USES: Options = [
  ["plan", "A plan"],
  ["none", "Not read"],
];
const USES: Options = [...Object.entries(TABLE_WORDS), ...OTHER_USES];
const MATRIX_USES: Options = [
  ...MEASURES.flatMap((measure) =>
    unitsOf(measure).map(
      (unit) => [`${measure} ${unit}`, `${measure === "time" ? "Times" : "Distances"} in ${unit}`] as const,
    ),
  ),
  ["none", "Not read"],
];
const PLAN_COLUMNS = { vehicle_id: "Truck", order_id: "Order", stop: "Stop number", trip: "Trip", day: "Date" };

export function TableCards(props: ReadingProps): VNode {
  const { draft, reading } = props;
  const rank = ({ kind }: TableFound): number => (kind ? Object.keys(TABLE_WORDS).indexOf(kind) : USES.length);
  const cards = draft.document.files.flatMap((file) => {
    const tables = tablesIn(file, reading.tables);
    return (tables.length > 0 ? tables : [otherTableFound(file.name, [])]).map((table) => ({ file, table }));
  });
  return (
    <ul class="table-cards">
      {draft.planFile && <PlanCard {...props} file={draft.planFile} />}
      {cards
        .sort((a, b) => rank(a.table) - rank(b.table))
        .map((card) => (
          <TableCard key={card.table.name} {...props} {...card} />
        ))}
    </ul>
  );
}

interface CardProps {
  readonly name: string;
  readonly use: string;
  readonly uses: Options;
  readonly summary?: string;
  readonly needsCare?: boolean;
  readonly onUse: (use: string) => void;
  readonly onRemove: () => void;
  readonly children?: ComponentChildren;
}

function Card({ name, use, uses, summary, needsCare, onUse, onRemove, children }: CardProps): VNode {
  const [wish, setWish] = useState<boolean>();
  // It stays open when its last problem is mended.
  if (needsCare && wish === undefined) setWish(true);
  const isOpen = Boolean(children && wish);
  return (
    <li>
      <div class="card-head">
        <bdi class="file-name">{name}</bdi>
        <select
          aria-label={`What ${name} holds`}
          value={use}
          onChange={({ currentTarget }) => onUse(currentTarget.value)}
        >
          <OptionList options={uses} />
        </select>
        {children ? (
          <button
            type="button"
            class="quiet opens-list"
            aria-expanded={isOpen}
            aria-label={`Columns of ${name}: ${summary}`}
            onClick={() => setWish(!isOpen)}
          >
            {summary}
          </button>
        ) : (
          <small>{summary}</small>
        )}
        <button type="button" class="quiet" aria-label={`Remove ${name}`} title="Remove the file" onClick={onRemove}>
          ✕
        </button>
      </div>
      {isOpen && children}
    </li>
  );
}

function TableCard(props: ReadingProps & { readonly file: FileInMemory; readonly table: TableFound }): VNode {
  const { board, draft, reading, file, table } = props;
  const { name, kind, isMatrix, isTaken, columns, headings, otherHeadings, missing } = table;
  const { document } = draft;
  const withoutFile = { ...document, files: document.files.filter((one) => one !== file) };
  const isPassedOver = !isTaken && reading.problems.length === 0 && reading.tables.some((one) => one.isTaken);
  const measure =
    columns.find(({ column }) => MEASURES.some((one) => one === column)) ?? measureChosen(document.setup, name);
  const found = isPassedOver
    ? "none"
    : isMatrix
      ? measure
        ? `${measure.column} ${measure.unit}`
        : ""
      : (kind ?? "none");
  const use = isMatrix ? found : (tableChoiceIn(document.setup, name) ?? found);
  const onUse = (chosen: string): void => {
    if (chosen === "plan") {
      const hasOthers = tablesIn(file, reading.tables).some((other) => other !== table && other.isTaken);
      changeDraft(board, { document: hasOthers ? document : withoutFile, planFile: planFileOf(file, reading.tables) });
      return;
    }
    const [first, unit] = chosen.split(" ");
    const matrix = unit ? { measure: first as Measure, unit } : undefined;
    const names = reading.tables.map((one) => one.name);
    changeSetup(board, (setup) =>
      withTableChoice(setup, name, names, matrix ? "routes" : (first as TableChoice), matrix),
    );
  };
  const hasColumns = kind !== undefined && !isMatrix && use !== "none";
  const read = `${headings.length - otherHeadings.length} of ${count(headings.length, "column")} read`;
  const summary = hasColumns
    ? `${read}${missing.length > 0 ? `, ${missing.length} missing` : ""}`
    : isMatrix
      ? "A square matrix"
      : "";
  const uses = isMatrix ? [...(use === "" ? [["", "Choose…"] as const] : []), ...MATRIX_USES] : USES;
  const needsCare = hasColumns && (missing.length > 0 || reading.problems.some((problem) => problem.table === name));
  return (
    <Card
      {...{ name, use, uses, summary, needsCare, onUse }}
      onRemove={() => changeDraft(board, { document: withoutFile })}
    >
      {hasColumns && <ColumnList {...props} kind={kind} />}
    </Card>
  );
}

function PlanCard({ board, draft: { document }, reading, file }: ReadingProps & { readonly file: PlanFile }): VNode {
  const { name, bytes, headings } = file;
  const onUse = (use: string): void => {
    const setup = withTableChoice(document.setup, name, [], use as TableChoice);
    const files = [...document.files.filter((one) => one.name !== name), { name, bytes }];
    changeDraft(board, { planFile: undefined, document: { ...document, setup, files } });
  };
  const chosen = new Map(entriesOf(document.setup).filter(([, heading]) => headings.includes(heading)));
  const needsCare = reading.problems.some(({ message }) => message.startsWith(name));
  return (
    <Card
      {...{ name, onUse, needsCare }}
      use="plan"
      uses={USES}
      summary="Which column is which"
      onRemove={() => changeDraft(board, { planFile: undefined })}
    >
      <div class="fields">
        {Object.entries(PLAN_COLUMNS).map(([column, words]) => (
          <label key={column} class="field">
            <span>{words}</span>
            <select
              aria-label={`${words} in the plan`}
              value={chosen.get(`plan.${column}`) ?? ""}
              onChange={({ currentTarget }) =>
                changeSetup(board, (setup) => withPlanHeading(setup, column, currentTarget.value))
              }
            >
              <OptionList options={[["", "Automatic"], ...headings.map((heading) => [heading, heading] as const)]} />
            </select>
          </label>
        ))}
      </div>
    </Card>
  );
}
