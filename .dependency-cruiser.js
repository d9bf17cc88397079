// The shape of `src`, which `npm run lint` checks. Imports of types count like any other.

/** From the bottom up. Each may import only those before it. */
const LAYERS = [
  "runtime.ts",
  "package-files.ts",
  "model",
  "text",
  "json",
  "files",
  "engine",
  "simulate",
  "settings",
  "compile",
  "formats",
  "planners",
  "experiments",
  "pages",
  "service",
  "cli",
  "index.ts",
];

const within = (layers) => `^src/(${layers.join("|")})(/|$)`;

const upwardRules = LAYERS.slice(0, -1).map((layer, index) => ({
  name: "no-upward-import",
  from: { path: within([layer]) },
  to: { path: within(LAYERS.slice(index + 1)) },
}));

export default {
  forbidden: [
    { name: "no-circle", from: {}, to: { circular: true } },
    ...upwardRules,
    { name: "parts-know-no-page", from: { path: "^src/pages/parts/" }, to: { path: "^src/pages/(?!parts/)" } },
    { name: "folder-without-a-layer", from: {}, to: { path: "^src/", pathNot: within(LAYERS) } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    includeOnly: "^src/",
    tsPreCompilationDeps: true,
    webpackConfig: { fileName: "scripts/source-aliases.js" },
  },
};
