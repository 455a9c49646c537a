import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** A layer may import those before it. Names in one inner list are peers, and may not import each other. */
const layers = [
  ["text"],
  ["profile"],
  ["devicetree"],
  ["kconfig"],
  ["kerneldocs"],
  ["runtime"],
  ["engine"],
  ["platform"],
  ["rules"],
  ["workspace"],
  ["features"],
  ["lsp", "cli"],
];

/** The last layers may import only types from the others. */
const FOR_FRONT_ENDS = ["text", "features"];

function layerRule(layer, depth) {
  const allowed = layer === "engine" ? ["profile"] : layers.slice(0, depth).flat();
  const forbidden = layers.flat().filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: "Imports point up the list in docs/architecture.md." },
    { regex: "^vscode$|/client/", message: "The server knows nothing of VS Code." },
  ];
  if (depth === layers.length - 1) {
    patterns.push({
      regex: `^(\\.\\./)+(${allowed.filter((other) => !FOR_FRONT_ENDS.includes(other)).join("|")})/`,
      allowTypeImports: true,
      message: "A front end only renders. Build the report in features/, and reach it through Service.",
    });
  }
  if (layer !== "workspace") {
    patterns.push({
      regex: "^(node:)?(fs|child_process|worker_threads)(/|$)",
      message: "Only workspace/ touches files or processes.",
    });
  }
  patterns.push({ regex: "^(node:)?(net|http|https|http2|dgram|tls)$", message: "kwatt sends nothing anywhere." });
  return { files: [`server/src/${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const VERSION_MESSAGE = "Ask the kernel profile for a named behaviour, not for a version. See docs/kernels.md.";
const VERSION_PART = "/^(major|minor|patch)$/";
const VERSION_TEXT = String.raw`/^\d+\.\d+(\.\d+)?$/`;
const COMPARISON = "BinaryExpression[operator=/^[=!<>]/]";

const noVersionComparisons = [
  `MemberExpression[property.name=${VERSION_PART}]`,
  `ObjectPattern > Property[key.name=${VERSION_PART}]`,
  `:matches(${COMPARISON}, SwitchCase) > Literal[raw=/^"/][value=${VERSION_TEXT}]`,
  `${COMPARISON} > CallExpression[callee.name="formatKernelVersion"]`,
  `MemberExpression > CallExpression.object[callee.name="formatKernelVersion"]`,
  `ImportSpecifier[imported.name="includesRelease"]`,
].map((selector) => ({ selector, message: VERSION_MESSAGE }));

const noAccessorBesideSpread = {
  selector: "ObjectExpression > SpreadElement ~ Property[kind=/^[gs]et$/]",
  message: "The build turns spreads into Object.assign, which would call this accessor once and keep its value.",
};

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: { process: "readonly", console: "readonly" } } },
  {
    files: ["client/**/*.{ts,tsx}", "server/src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // Bundled, but loaded only when a binding is first read.
      "@typescript-eslint/no-require-imports": ["error", { allow: ["^yaml$"] }],
      eqeqeq: "error",
      "no-restricted-syntax": ["error", noAccessorBesideSpread],
    },
  },
  {
    files: ["server/src/{engine,platform,rules}/**/*.ts"],
    rules: { "no-restricted-syntax": ["error", noAccessorBesideSpread, ...noVersionComparisons] },
  },
  layers.flatMap((peers, depth) => peers.map((layer) => layerRule(layer, depth))),
);
