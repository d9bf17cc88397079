// The curves as an SVG, with a panel for each kind of problem.
import { type Panel, SOLVERS, type Solver, titleOf } from "./curves.js";

const PANEL = { width: 420, height: 330, left: 56, right: 20, top: 40, bottom: 46 };
const LEGEND_HEIGHT = 28;
/** They differ without colour too. */
const STYLES: Record<Solver, { colour: string; dashes: string }> = {
  dockroute: { colour: "#0b62c4", dashes: "none" },
  VROOM: { colour: "#c25400", dashes: "7 4" },
  PyVRP: { colour: "#1b7f4b", dashes: "2 3" },
};
const MOST_STEPS = 6;

/** 1, 2 and 5 times each power of ten. */
const ROUND_NUMBERS = Array.from({ length: 7 }, (_, power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power - 3}`)),
).flat();

function text(x: number, y: number, anchor: string, words: string, more = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${more}>${words}</text>`;
}

function line(points: readonly (readonly number[])[], style: string): string {
  const path = points.map((point) => point.map((value) => value.toFixed(1)).join(",")).join(" ");
  return `<polyline points="${path}" fill="none" ${style}/>`;
}

function curve(solver: Solver, points: readonly (readonly number[])[]): string {
  const { colour, dashes } = STYLES[solver];
  return line(points, `stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`);
}

function panelParts(panel: Panel): string[] {
  const { width, height, left, right, top, bottom } = PANEL;
  const pointsOf = (solver: Solver): number[][] =>
    panel.curves[solver].flatMap(({ seconds, excess }, limit, points) => {
      const isOverrun = points.slice(limit).some((later) => later.seconds < seconds);
      return excess === undefined || isOverrun ? [] : [[seconds, 100 * excess]];
    });
  const all = SOLVERS.flatMap(pointsOf);
  const [times, highest] = [all.map(([seconds]) => seconds), Math.max(0.1, ...all.map(([, percent]) => percent))];
  const [first, last] = [Math.min(...times) / 1.2, Math.max(...times) * 1.2];
  const step = ROUND_NUMBERS.find((size) => highest / size <= MOST_STEPS) ?? highest;
  const levels = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, index) => index * step);
  const xOf = (seconds: number): number =>
    left + ((width - left - right) * Math.log(seconds / first)) / Math.log(last / first);
  const yOf = (percent: number): number =>
    height - bottom - ((height - top - bottom) * percent) / levels[levels.length - 1];
  const grid = 'stroke="#dde1e6"';
  const middle = (left + width - right) / 2;
  return [
    text(middle, 22, "middle", titleOf(panel), ' font-weight="bold"'),
    text(middle, height - 8, "middle", "Seconds on one thread"),
    text(-(top + height - bottom) / 2, 14, "middle", "Distance above the shortest found", ' transform="rotate(-90)"'),
    ...levels.flatMap((level) => [
      line(
        [
          [left, yOf(level)],
          [width - right, yOf(level)],
        ],
        grid,
      ),
      text(left - 6, yOf(level) + 4, "end", `${Number(level.toPrecision(3))}%`),
    ]),
    ...ROUND_NUMBERS.filter((seconds) => seconds >= first && seconds <= last).flatMap((seconds) => [
      line(
        [
          [xOf(seconds), top],
          [xOf(seconds), height - bottom],
        ],
        grid,
      ),
      text(xOf(seconds), height - bottom + 17, "middle", `${seconds}`),
    ]),
    ...SOLVERS.flatMap((solver) => {
      const points = pointsOf(solver).map(([seconds, percent]) => [xOf(seconds), yOf(percent)]);
      const dots = points.map(
        ([x, y]) => `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3.5" fill="${STYLES[solver].colour}"/>`,
      );
      return [curve(solver, points), ...dots];
    }),
  ];
}

export function plotOf(panels: readonly Panel[]): string {
  const [width, height] = [PANEL.width * panels.length, PANEL.height + LEGEND_HEIGHT];
  const legend = SOLVERS.flatMap((solver, index) => {
    const [x, y] = [width / 2 + 125 * (index - 1.4), height - LEGEND_HEIGHT / 2];
    return [
      curve(solver, [
        [x, y],
        [x + 28, y],
      ]),
      text(x + 34, y + 4, "start", solver),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    "<title>Distance against time for dockroute, VROOM and PyVRP</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...panels.flatMap((panel, index) => [
      `<g transform="translate(${PANEL.width * index})">`,
      ...panelParts(panel),
      "</g>",
    ]),
    ...legend,
    "</svg>\n",
  ].join("\n");
}
