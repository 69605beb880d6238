// Bundling, for the npm package and for the binary. Paths are relative to the checkout.
import { build } from "rolldown";

/** Each is bundled alone, under the name that src/base/worker-file.ts gives it. */
export const WORKERS = { "search-worker": "src/scan/search-worker.ts", "regex-worker": "src/base/regex-worker.ts" };

/** Every library is bundled, in chunks that load when a command needs them. */
export function bundle(input, output, ...plugins) {
  return build({
    input,
    platform: "node",
    // The CommonJS build of jsonc-parser cannot be bundled.
    resolve: { alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" } },
    // Nunjucks wants it only to watch templates.
    external: ["chokidar"],
    plugins,
    logLevel: "warn",
    checks: { eval: false },
    output: { format: "cjs", dynamicImportInCjs: false, minify: true, comments: { legal: true }, ...output },
  });
}

export async function bundleWorkers(dir, ...plugins) {
  for (const [name, source] of Object.entries(WORKERS)) {
    await bundle({ [name]: source }, { dir, format: "esm", polyfillRequire: false }, ...plugins);
  }
}
