// What keeps a new rule or term to one file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Engine } from "../../dist/engine/engine.js";
import { KERNEL_BUILDS, loadKernel } from "../../dist/engine/kernel.js";
import { draftRoute } from "../../dist/engine/load.js";
import { plainRoute } from "../../dist/engine/problem.js";
import { alteredEngine } from "./altered-kernel.js";
import { plainCost } from "./plain-cost.js";
import { forSeeds, randomProblem } from "./random-problem.js";

/** The imported arrays that a file assigns to, counts in or fills, also through a local name. */
function foreignWrites(source: string) {
  const foreign = new Set<string>();
  const writes: string[] = [];
  function noteWrite(array: ts.Node) {
    if (ts.isIdentifier(array) && foreign.has(array.text)) writes.push(array.text);
  }
  function visit(node: ts.Node) {
    if (ts.isImportSpecifier(node)) foreign.add(node.name.text);
    if (ts.isVariableDeclaration(node) && foreign.has(node.initializer?.getText())) foreign.add(node.name.getText());
    if (ts.isPropertyAccessExpression(node) && node.name.text === "fill") noteWrite(node.expression);
    if (
      ts.isCallExpression(node) &&
      /^(set(Int|Float)At|copy(Adding|Eight|FourAdding|Ints))$/.test(node.expression.getText())
    )
      noteWrite(node.arguments[0]);
    if (ts.isElementAccessExpression(node) && ts.isAssignmentTarget(node)) noteWrite(node.expression);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile("kernel.ts", source, ts.ScriptTarget.Latest, true));
  return writes;
}

test("only the file that declares an array writes it", () => {
  const sample = 'import { a, b, c, d } from "x"; const e = c; a[0] = d[0]; b[1]++; e.fill(0); setIntAt(d, 0, 0, 0);';
  expect(foreignWrites(sample)).toEqual(["a", "b", "e", "d"]);
  const files = readdirSync("assembly", { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  const found = files.flatMap((path) =>
    foreignWrites(readFileSync(join("assembly", path), "utf8")).map((array) => `${path}: ${array}`),
  );
  expect(found).toEqual([]);
});

test("a change to the start of a service, in its one file, reaches the record, its patches and the replay", async () => {
  const onTheQuarter = (arrival: number, free: number) => 900 * Math.ceil(Math.max(arrival, free) / 900);
  const engine = await alteredEngine(/opening-hours/, (source) =>
    source.replace(": greater(joinsAt, portFreeAt)", `: (${onTheQuarter})(joinsAt, portFreeAt)`),
  );
  let changedCosts = 0;
  forSeeds(200, (seed) => {
    const { problem, routes } = randomProblem(seed, { anticipating: true, size: 2 });
    engine.load(problem, routes);
    const [before, costBefore] = [engine.routes(), engine.cost];
    expect(costBefore).toBeCloseTo(plainCost(problem, routes, onTheQuarter), 2);
    changedCosts += Number(costBefore > plainCost(problem, routes) + 1);
    engine.search({ seed, work: 3000, temperature: 1e6 });
    const after = engine.routes();
    expect(engine.cost).toBeCloseTo(plainCost(problem, after, onTheQuarter), 2);
    for (const [vehicle, route] of before.entries()) {
      if (JSON.stringify(route) !== JSON.stringify(after[vehicle])) draftRoute(engine.kernel, vehicle, route);
    }
    expect(engine.kernel.priceDrafts(Infinity, true)).toBeCloseTo(costBefore, 2);
  });
  expect(changedCosts).toBeGreaterThan(150);
});

describe.each(KERNEL_BUILDS)("the %s build", (build) => {
  const newEngine = async () => new Engine(await loadKernel(build), build, 1);

  test("gives two engines in one thread a state each", async () => {
    const engines = [await newEngine(), await newEngine()];
    const loaded = [randomProblem(1), randomProblem(2)];
    for (const [index, { problem, routes }] of loaded.entries()) engines[index].load(problem, routes);
    expect(engines.map((engine) => [engine.routes(), engine.cost])).toEqual(
      loaded.map(({ problem, routes }) => [routes, plainCost(problem, routes)]),
    );
  });

  // Pieces 0 and 1 fill the vehicle together; piece 2 is one too many.
  const { problem: base } = randomProblem(1);
  const piece = { pickup: 0, delivery: 0, quarters: 2, handlingSeconds: 60, dueAt: 0 };
  const problem = {
    ...base,
    vehicles: [{ factory: 0, readyAt: 0, lockedLegSeconds: -1, roomQuarters: 4, tieRank: 0, cargo: [] }],
    pieces: [0, 1, 2].map((sibling) => ({ ...piece, sibling })),
  };
  const allowed = plainRoute([0, 2, 3, 1, 4, 5]);

  describe.each([
    ["capacity", plainRoute([0, 2, 4, 5, 3, 1])],
    ["LIFO", plainRoute([0, 2, 1, 3, 4, 5])],
  ])("with a route that breaks %s", (_, refused) => {
    test("lets no caller price or commit it", async () => {
      const engine = await newEngine();
      engine.load(problem, [allowed]);
      expect(draftRoute(engine.kernel, 0, refused)).toBe(false);
      expect(engine.kernel.priceDrafts(Infinity, true)).toBe(Infinity);
      expect(() => engine.kernel.commitDrafts()).toThrow("a draft that a rule refuses was committed");
      engine.kernel.dropDrafts();
      expect([engine.routes(), engine.cost]).toEqual([[allowed], plainCost(problem, [allowed])]);
    });

    test("loads the problem without it, and names the pieces left out", async () => {
      const engine = await newEngine();
      expect(engine.load(problem, [refused])).toEqual([0, 1, 2]);
      expect(engine.routes()).toEqual([plainRoute([])]);
    });
  });
});

test("following every delay through the route gives the prices of the quick form", async () => {
  const engine = await alteredEngine(/route.(activities|store)/, (source) =>
    source.replace("LEEWAY, leeway)", "LEEWAY, 0)").replace("routeLeeway[route] = leeway", "routeLeeway[route] = 0"),
  );
  forSeeds(200, (seed) => {
    const { problem, routes } = randomProblem(seed, { anticipating: true, size: 2 });
    engine.load(problem, routes);
    engine.search({ seed, work: 1000, temperature: 1e6 });
    expect(engine.cost).toBeCloseTo(plainCost(problem, engine.routes()), 2);
  });
});
