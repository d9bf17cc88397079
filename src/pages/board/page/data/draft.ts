// The day while its data is looked over. Nothing on the board changes until the draft is used.
import type { Setup } from "../../../../formats/setup/setup.js";
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import type { TableFound } from "../../../../formats/tables/read/tables-found.js";
import { InputError } from "../../../../model/errors.js";
import { count } from "../../../parts/format.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../../document.js";
import type { ReadingShown } from "../../worker/calls.js";
import type { Carried, Change } from "../../worker/carry-over.js";
import { refusalOf } from "../forms/refusal.js";
import { Store } from "../forms/store.js";
import { keeper } from "../saving/keeper.js";
import { isSavedFile, openWork, savedIn } from "../saving/saved-files.js";
import type { Board } from "../state/board.js";
import { entriesOf } from "./choices.js";
import { expectRoom, filesRead } from "./dropped-files.js";
import { isExample } from "./example.js";
import { isPlan, tablesIn, withNewerFiles } from "./newer-files.js";
import { hasChoices, orRemembered, rememberSetup } from "./remembered-setup.js";

export interface PlanFile extends FileInMemory {
  readonly headings: readonly string[];
}

export interface Draft extends Pick<Change, "former" | "keepsWork"> {
  readonly document: BoardDocument;
  readonly planFile?: PlanFile;
  /** There is no day on the board to spoil, so each change is a step at once, and is kept as such. */
  readonly isFirst: boolean;
  readonly hasRememberedSetup?: boolean;
  /** Why the files that were last brought changed nothing. */
  readonly refusal?: string;
}

export interface DraftProps {
  readonly board: Board;
  readonly draft: Draft;
}

export interface ReadingProps extends DraftProps {
  readonly reading: ReadingShown;
}

/** The dialog is open while there is one. */
export const drafts = new Store<Draft | undefined>(undefined);

export function changeDraft(board: Board, changes: Partial<Draft>): void {
  const draft = drafts.value && { ...drafts.value, refusal: undefined, ...changes };
  drafts.set(draft);
  if (draft?.isFirst && draft.document !== board.document) commit(board, draft.document);
}

export function changeSetup(board: Board, change: (setup: Setup) => Setup): void {
  const document = drafts.value?.document;
  if (document) changeDraft(board, { document: { ...document, setup: change(document.setup) } });
}

function commit(board: Board, document: BoardDocument): void {
  board.commit("Change the data", document);
  if (!isExample(document)) rememberSetup(document.setup);
}

async function draftOf(board: Board): Promise<Draft> {
  const { document } = board;
  if (document.files.length === 0) {
    const setup = orRemembered(document.setup);
    return { document: { ...document, setup }, isFirst: true, hasRememberedSetup: hasChoices(setup) };
  }
  const picture = await board.ask("picture", document, undefined).catch((error) => void refusalOf(error));
  return { document, former: picture?.instance, isFirst: !picture && document.plan.rows.length === 0 };
}

export async function openDraft(board: Board): Promise<void> {
  drafts.set(await draftOf(board));
}

/** Tables, a plan, a setup file or a saved board. If one is refused, nothing changes. */
export async function bring(board: Board, given: readonly File[]): Promise<void> {
  try {
    const files = await filesRead(given);
    const saved = files.filter(isSavedFile).map(savedIn);
    const boards = saved.flatMap((one) => ("files" in one ? one : []));
    if (boards.length > 0 && files.length > 1)
      throw new InputError("A saved board holds its own data, so open it alone.");
    if (boards.length > 0) {
      await openWork(board, boards[0], files[0].name);
      return drafts.set(undefined);
    }
    const setup = saved.findLast((one): one is Setup => "tables" in one);
    const draft = await withFiles(
      board,
      drafts.value ?? (await draftOf(board)),
      files.filter((file) => !isSavedFile(file)),
      setup,
    );
    drafts.set(draft);
    changeDraft(board, {});
    board.tell(undefined);
  } catch (error) {
    const refusal = `${refusalOf(error).replace(/\.?$/, ".")} Nothing was changed.`;
    if (drafts.value) changeDraft(board, { refusal });
    else board.tell(refusal, true);
  }
}

async function withFiles(board: Board, draft: Draft, brought: readonly FileInMemory[], setup?: Setup): Promise<Draft> {
  const tablesOf = async (document: BoardDocument): Promise<readonly TableFound[]> =>
    document.files.length === 0 ? [] : (await board.ask("read", document, undefined)).tables;
  const old = setup ? { ...draft.document, setup } : draft.document;
  const oldTables = await tablesOf(old);
  const found = await tablesOf({ ...old, files: brought });
  const plan = brought.find((file) => isPlan(tablesIn(file, found), [...oldTables, ...found]));
  const files = brought.filter((file) => file !== plan);
  const planFile = plan ? planFileOf(plan, found) : draft.planFile;
  if (files.length === 0) return { ...draft, document: old, planFile, ...(setup && { hasRememberedSetup: false }) };

  const own =
    isExample(old) && !isExample({ ...old, files })
      ? { ...EMPTY_DOCUMENT, setup: setup ?? orRemembered(keeper.first.setup) }
      : old;
  const newTables = files.flatMap((file) => tablesIn(file, found));
  const document = withNewerFiles(own, oldTables, files, newTables);
  expectRoom(document.files.map(({ bytes }) => bytes.length));
  const orders = files.find((file) => tablesIn(file, found).some(({ kind }) => kind === "orders"));
  const name =
    own.name === "" || own.files.some((file) => stemOf(file) === own.name) ? orders && stemOf(orders) : own.name;
  return {
    ...draft,
    document: { ...document, name: name ?? own.name },
    planFile,
    keepsWork: undefined,
    ...(setup && { hasRememberedSetup: false }),
  };
}

function stemOf({ name }: FileInMemory): string {
  return name.replace(/\.\w+$/, "");
}

export function planFileOf(file: FileInMemory, tables: readonly TableFound[]): PlanFile {
  return { ...file, headings: [...new Set(tablesIn(file, tables).flatMap(({ headings }) => headings))] };
}

/** Throws `InputError` while the draft has problems. */
export function carriedOf(board: Board, { document, former, keepsWork, planFile }: Draft): Promise<Carried> {
  // The choices for one kind of list must not keep another from being read.
  const entries = entriesOf(document.setup).filter(
    ([ours, yours]) => ours.startsWith("plan.") && planFile?.headings.includes(yours),
  );
  const planTable = planFile && { file: planFile, map: Object.fromEntries(entries) };
  return board.ask("carryOver", document, { former, keepsWork, planTable });
}

export async function applyDraft(board: Board, draft: Draft): Promise<void> {
  if (draft.isFirst || draft.document !== board.document || draft.planFile || draft.keepsWork === false) {
    const { work, keepsWork, counts, dropped } = await carriedOf(board, draft);
    if (!keepsWork) keeper.beginAnew();
    if (!draft.isFirst || draft.planFile || draft.document !== board.document)
      commit(board, { ...draft.document, ...work });
    if (keepsWork && draft.document.plan.rows.length > 0 && counts.fresh + dropped.length > 0)
      board.tell(
        `The plan is kept, with ${count(counts.fresh, "new order")} to plan and ${count(dropped.length, "order")} dropped.`,
      );
  }
  drafts.set(undefined);
}

/** The day goes, and the choices stay. It is still among the earlier work. */
export function beginNewDay(board: Board): void {
  const { document } = board;
  const { start: _start, ...tables } = document.setup.tables;
  keeper.beginAnew();
  board.commit("Begin a new day", {
    ...EMPTY_DOCUMENT,
    setup: isExample(document) ? keeper.first.setup : { ...document.setup, tables },
  });
}
