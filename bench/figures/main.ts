// The entry of `npm run figures`.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { Command, Option } from "commander";
import { packageFile } from "../../dist/package-files.js";
import { usualBenchmark, withScratch } from "../folders.js";
import { figure } from "../numbers.js";
import { addRivalFlags } from "../rivals/flags.js";
import { PAGE, pageText, sectionText, withHeadline } from "./page.js";
import type { Context, Section } from "./section.js";
import { SECTIONS } from "./sections.js";
import { asStored, presentOrigin, readStore, STORE, type Store, writeStore } from "./store.js";

interface Flags extends Omit<Context, "scratch"> {
  readonly only?: string[];
  readonly save: boolean;
  readonly render?: boolean;
}

const WRONG_USE = 2;

function chosenSections(flags: Flags): Section[] {
  const { only, quick } = flags;
  if (!only)
    return SECTIONS.filter(({ isByNameOnly, needs }) => (quick || !isByNameOnly) && (needs?.isGiven(flags) ?? true));
  return only.map((name) => {
    const section = SECTIONS.find((one) => one.name === name);
    if (!section)
      throw new Error(`"${name}" is no section; the sections are ${SECTIONS.map((one) => one.name).join(", ")}`);
    if (section.needs && !section.needs.isGiven(flags)) throw new Error(`${name} needs ${section.needs.flags}`);
    return section;
  });
}

function save(store: Store): void {
  const readme = packageFile("README.md");
  writeStore(store);
  writeFileSync(packageFile(PAGE), pageText(store));
  writeFileSync(readme, withHeadline(readFileSync(readme, "utf8"), store));
  execSync(`npx biome format --write ${STORE} ${PAGE} README.md`, { cwd: packageFile("."), stdio: "pipe" });
}

/** Returns what went wrong. Each section is saved as it ends, so that a later failure loses nothing. */
async function renew(section: Section, store: Store, flags: Flags): Promise<string[]> {
  const saves = flags.save && !flags.quick;
  const [origin, startedAt] = [presentOrigin(), performance.now()];
  const figures = await withScratch((scratch) =>
    section.measure({ ...flags, scratch, pictures: saves ? packageFile("docs") : scratch }),
  );
  store[section.name] = { ...origin, figures: asStored(figures) };
  console.log(`${sectionText(section, store)}\n`);
  console.error(`${section.name} took ${figure((performance.now() - startedAt) / 1000)} s`);
  if (saves) save(store);
  // The targets are for the full sizes.
  return flags.quick ? [] : (section.misses?.(figures) ?? []).filter((miss) => miss !== false);
}

async function renewAll(flags: Flags): Promise<void> {
  const store = readStore();
  if (flags.render) return save(store);
  const faults: string[] = [];
  for (const section of chosenSections(flags)) {
    console.error(`measuring ${section.name}`);
    const found = await renew(section, store, flags).catch((error: Error) => [`it failed: ${error.message}`]);
    faults.push(...found.map((fault) => `${section.name}: ${fault}`));
  }
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}

function describe({ name, title, minutes, isByNameOnly, needs }: Section): string {
  const condition = needs ? `; needs ${needs.flags}` : isByNameOnly ? "; only if named" : "";
  return `  ${name.padEnd(12)} ${String(minutes).padStart(4)}  ${title}${condition}`;
}

const command = new Command("npm run figures --")
  .description(`Measures the manual's figures, and writes ${PAGE} and the README's headline.`)
  .option("--only <names>", "renew just these sections, with commas between", (names) => names.split(","))
  .option("--quick", "try the sections at a tiny size, and write nothing", false)
  .option("--no-save", "measure at full size, but only print the result")
  .addOption(
    new Option("--render", "measure nothing, and write the page from the stored figures").conflicts([
      "only",
      "quick",
      "save",
    ]),
  )
  .option("--benchmark <dir>", "the 64 instances", usualBenchmark())
  .option("--tours <dir>", "LIFO tours as NAME.txt in Li and Lim's format, each with its optimum in NAME.opt")
  .addHelpText("after", `\nSections, with their rough minutes on two cores:\n${SECTIONS.map(describe).join("\n")}`)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : WRONG_USE));
await addRivalFlags(command)
  .action(renewAll)
  .parseAsync()
  .catch((error: Error) => command.error(`error: ${error.message}`));
