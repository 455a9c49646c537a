import { join } from "node:path";
import { ESLint, Linter } from "eslint";
import tseslint from "typescript-eslint";
import { describe, expect, test } from "vitest";

const RULE = "no-restricted-imports";
const eslint = new ESLint({ cwd: join(import.meta.dirname, "../..") });

async function complaints(layer: string, code: string) {
  const { rules } = await eslint.calculateConfigForFile(`server/src/${layer}/any.ts`);
  const config = { languageOptions: { parser: tseslint.parser }, rules: { [RULE]: rules[RULE] } };
  return new Linter().verify(code, config).map(({ ruleId }) => ruleId);
}

describe.each(["cli", "lsp"])("the linter keeps %s/ to features/, text/ and types", (frontEnd) => {
  test.each(["profile", "devicetree", "kconfig", "kerneldocs", "runtime", "engine", "platform", "rules", "workspace"])(
    "%s/ gives only types",
    async (layer) => {
      expect(await complaints(frontEnd, `import { a } from "../${layer}/a";`)).toEqual([RULE]);
      expect(await complaints(frontEnd, `export { a } from "../../${layer}/a";`)).toEqual([RULE]);
      expect(await complaints(frontEnd, `import type { A } from "../${layer}/a";`)).toEqual([]);
    },
  );

  test.each(["features", "text"])("%s/ gives values", async (layer) => {
    expect(await complaints(frontEnd, `import { a } from "../${layer}/a";`)).toEqual([]);
  });
});
