import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build, transform } from "esbuild";
import { noticesFor } from "./notices.mjs";

// Less to parse at start-up. Names stay, so that profiles and stack traces can be read.
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const common = { ...compact, outdir: "dist", bundle: true, metafile: true, logLevel: "warning" };

const node = {
  ...common,
  platform: "node",
  target: "node20",
  // jsonc-parser's CommonJS build hides its requires from bundlers.
  mainFields: ["module", "main"],
};

// VS Code provides its API only to `require`, which is also quicker to start than Node's loader for ES modules.
const onlyRequire = { format: "cjs", supported: { "dynamic-import": false } };

/** Leaves a module to be loaded from a bundle of its own. */
const apart = (filter, path) => ({
  name: `apart ${path}`,
  setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
});

/**
 * To CommonJS, and with `Object.assign` for object spreads, as TypeScript compiles them for older targets. In Node 20,
 * each `{ ...a, b }` gets a hidden class of its own, which slows down all the code that reads it.
 */
async function converted(text) {
  const supported = { ...onlyRequire.supported, "object-rest-spread": false };
  const { code } = await transform(text, {
    ...compact,
    ...onlyRequire,
    supported,
    platform: "node",
    target: node.target,
  });
  return code.replace(/\b__spread(?:Values|Props)\(/g, "Object.assign(");
}

/** In pieces, so that each front end parses only what it runs. esbuild splits only ES modules, so they are converted. */
async function buildServer() {
  const { outputFiles, metafile } = await build({
    ...node,
    entryPoints: ["server/src/main.ts", "server/src/thread.ts"],
    format: "esm",
    splitting: true,
    chunkNames: "part-[hash]",
    plugins: [apart(/^yaml$/, "./yaml.js")],
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const code = await converted(text);
    // esbuild escapes all but regular expressions. Pure ASCII takes half the memory, and needs no decoding.
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    writeFileSync(path, `"use strict";${code.replace(/[\u0080-\uffff]/g, escape)}`);
  }
  return { metafile };
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const results = await Promise.all([
  buildServer(),
  build({ ...node, ...onlyRequire, entryPoints: { kwatt: "server/src/launch.ts" }, external: ["./main"] }),
  build({ ...node, entryPoints: { yaml: "yaml" } }),
  build({
    ...node,
    ...onlyRequire,
    entryPoints: ["client/extension.ts", "client/running.ts"],
    // The gate loads the rest of the client only when it is needed.
    external: ["vscode", "./running"],
  }),
  build({
    ...common,
    entryPoints: ["main.tsx", "page.css"].map((name) => ({ in: `client/preview/page/${name}`, out: "page" })),
    target: "chrome120",
  }),
]);

chmodSync("dist/kwatt.js", 0o755);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(results.map(({ metafile }) => metafile)));
