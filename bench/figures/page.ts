// docs/figures.md and the README's figures, from the stored figures.
import { joinBlocks } from "./markdown.js";
import type { FiguresOf, Section } from "./section.js";
import { benchmark, headline } from "./sections/benchmark.js";
import { rivals, rivalsInBrief } from "./sections/rivals.js";
import { SECTIONS } from "./sections.js";
import type { Store } from "./store.js";

export const PAGE = "docs/figures.md";
const HEADLINE = /(?<=<!-- headline: .*-->\n\n)[\s\S]*(?=\n\n<!-- end of headline -->)/;
const RIVALS = /(?<=<!-- rivals: .*-->\n)[\s\S]*(?=<!-- end of rivals -->)/;

const OPENING = [
  "# Figures",
  `This page holds every measured figure of the manual. \`npm run figures\` measures them and writes the page, so do not
  edit it by hand; [Measuring a change](development.md#renewing-the-figures) explains the command.`,
  `Lower scores are better. Unless a section says otherwise, a run uses the default policy, seed 1 and one thread. Scores
  at a given effort repeat on any machine. Times do not, and a virtual machine's speed drifts within minutes, so trust
  the ratios more than the seconds. A dash stands for a figure that was not measured.`,
];

function figuresIn(store: Store): FiguresOf {
  return <Figures>({ name }: Section<Figures>) => store[name]?.figures as Figures | undefined;
}

export function sectionText(section: Section, store: Store): string {
  const stored = store[section.name];
  const command = `\`npm run figures -- --only ${section.name}${section.needs ? ` ${section.needs.flags}` : ""}\``;
  if (!stored) return joinBlocks([`## ${section.title}`, `To measure these figures, run ${command}.`]);
  const { date, commit, isChanged, machine, figures } = stored;
  return joinBlocks([
    `## ${section.title}`,
    ...section.render(figures, figuresIn(store)),
    `_Figures of commit \`${commit}\`${isChanged ? " with uncommitted changes" : ""}, dated ${date}, on ${machine}._ To renew: ${command}.`,
  ]);
}

export function pageText(store: Store): string {
  return `${[joinBlocks(OPENING), ...SECTIONS.map((section) => sectionText(section, store))].join("\n\n")}\n`;
}

export function withHeadline(readme: string, store: Store): string {
  const figures = figuresIn(store)(benchmark);
  if (!HEADLINE.test(readme)) throw new Error("README.md has lost the comments that mark its headline");
  const beside = figuresIn(store)(rivals);
  const text = beside ? readme.replace(RIVALS, () => `\n${joinBlocks(rivalsInBrief(beside))}\n\n`) : readme;
  return figures ? text.replace(HEADLINE, () => joinBlocks(headline(figures))) : text;
}
