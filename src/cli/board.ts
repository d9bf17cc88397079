import type { Command } from "commander";
import { withEngine } from "../engine/kernel-pool.js";
import { prepareOutputs } from "../files/guard.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import { saveOutputs } from "../files/save.js";
import type { Setup } from "../formats/setup/setup.js";
import { SETUP_KEYS } from "../formats/setup/setup-file.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../pages/board/document.js";
import { boardHtml } from "../pages/board/html.js";
import { BUILDS } from "../planners/create-policy.js";
import { type GivenPlan, priceGiven } from "../planners/given/given-plan.js";
import { matchRows } from "../planners/given/replan/gone-orders.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import { declaredIn } from "../settings/declared.js";
import { printable } from "../text/render.js";
import { filesOfDay } from "./board-files.js";
import { readDay } from "./day-input.js";
import { addInputFlags } from "./input-flags.js";
import { planToGoOnFrom, readPlanInput } from "./plan-input.js";
import { addAssignment, addSettingFlags } from "./policy-flags.js";
import { EVENTS_FLAG, type SolveFlags } from "./solve-parts.js";

type BoardFlags = SolveFlags & { readonly out: string };

export function addBoardCommand(program: Command): void {
  const command = program
    .command("board")
    .description("write the planning board: one offline page on which a planner makes and changes the plan")
    .argument("[instance]", "folder of the day's tables, or a workbook; without it the board is empty");
  const unused = "has no effect here";
  addSettingFlags(command, "solve", { threads: unused, engine: unused })
    .option("--from <plan>", "open with a plan: a table such as plan.csv, or a folder written by solve --out")
    .option(...EVENTS_FLAG)
    .option("--out <file>", "the page", "board.html")
    .option("--set <name=value>", "set a rule of the day, such as dockingSeconds; may be repeated", addAssignment);
  addInputFlags(command).action(boardAction);
}

async function boardAction(path: string | undefined, flags: BoardFlags, command: Command): Promise<void> {
  const { out, from, events } = flags;
  if (!/\.html?$/i.test(out)) throw new InputError(`--out is ${out}; expected a name that ends in .html`);
  if (events !== undefined && from === undefined)
    throw new InputError("--events needs --from, the plan that they happen to");
  if (from !== undefined && path === undefined) throw new InputError("--from needs the day's tables as well");
  const output = { path: out, kind: RESULT_KINDS.board };
  const document = await documentOf(path, flags, setupOf(command, flags));
  prepareOutputs([output]);
  saveOutputs([[output, boardHtml(document)]]);
  console.log(`saved ${out}`);
}

async function documentOf(path: string | undefined, flags: BoardFlags, setup: Setup): Promise<BoardDocument> {
  const settings = resolveSolveSettings({ ...declaredIn("solve", flags), parameters: flags.set });
  if (path === undefined) return { ...EMPTY_DOCUMENT, setup };
  const rules = rulesOfSolve(settings);
  const { instance, plan: given = EMPTY_DOCUMENT.plan } =
    flags.from === undefined
      ? { ...(await readDay(path, flags, rules)), plan: undefined }
      : await readPlanInput(path, planToGoOnFrom(flags.from), flags, rules);
  const files = await filesOfDay(path, instance, { ...setup.tables, rules });
  const plan = fitted(given, instance);
  await withEngine(BUILDS.wasm, (engine) => priceGiven(engine, instance, settings, plan));
  return { ...EMPTY_DOCUMENT, name: instance.name, files, setup, plan };
}

/** With a plan, the start is the plan's, and no longer cuts off the tables. */
function setupOf(command: Command, { set: rules = {}, from }: BoardFlags): Setup {
  const given = (names: readonly string[]): object =>
    Object.fromEntries(
      names.flatMap((name) => {
        const value = command.getOptionValue(name);
        const isLeftOut = command.getOptionValueSource(name) === "default" || (name === "start" && from !== undefined);
        return value === undefined || isLeftOut ? [] : [[name, value]];
      }),
    );
  return { tables: given(SETUP_KEYS.tables), rules, solve: given(SETUP_KEYS.solve) };
}

/** As `solve --from` takes rows of orders and vehicles that the tables no longer have. */
function fitted({ handedOut: _handedOut, ...plan }: GivenPlan, instance: Instance): GivenPlan {
  const { earlier, start } = plan;
  const keepsPast = start !== undefined || Boolean(earlier?.goneOrders.length);
  const { rows, standIns, warnings } = matchRows(instance, plan.rows, earlier?.orders ?? [], keepsPast);
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
  const gone = { orders: standIns, goneOrders: standIns.map(({ id }) => id) };
  const isKnown = earlier !== undefined || standIns.length > 0;
  return { ...plan, rows, earlier: isKnown ? { events: [], ...earlier, ...gone } : undefined };
}
