/**
 * A tracer such as `@vercel/nft` resolves `imports` as a bundler does, but its copy is run by Node, which takes the
 * other twins. It reads the paths here and copies those files too. Nothing calls this, so a bundler drops it.
 * With `import.meta` in place of `__dirname`, a bundler would warn, or copy the files itself.
 */
export function filesThatNodeOpens(): string[] {
  return [
    `${__dirname}/kernel-code.js`,
    `${__dirname}/../kernel/simd.wasm`,
    `${__dirname}/threads/worker-entry.js`,
    `${__dirname}/threads/worker.js`,
    `${__dirname}/../formats/tables/read/csv-parser.js`,
  ];
}
