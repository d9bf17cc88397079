import { defineConfig } from "vitest/config";

/** They add columns to the model before any reader is loaded. */
const ALTERING_THE_MODEL = ["test/model/fields.test.ts", "test/tables/field-kinds.test.ts"];

const common = {
  // Node loads the build itself, as it does for users. Vite would take the modules that are meant for bundles.
  server: { deps: { external: [/\/dist\//] } },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    // The default leaves a core idle, which of two is half the machine.
    maxWorkers: "100%",
    globalSetup: "test/support/fresh-build.ts",
    projects: [
      // A process that goes on to the next file keeps its modules, its kernels and its warm code.
      {
        test: {
          ...common,
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: ALTERING_THE_MODEL,
          isolate: false,
        },
      },
      { test: { ...common, name: "isolated", include: ALTERING_THE_MODEL } },
    ],
  },
});
