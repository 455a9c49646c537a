import { join } from "node:path";
import { ESLint, Linter } from "eslint";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../../..");

async function complaints(layer: string, code: string) {
  const { rules } = await new ESLint({ cwd: root }).calculateConfigForFile(`server/src/${layer}/any.ts`);
  const rule = rules["no-restricted-syntax"] ?? "off";
  return new Linter().verify(code, { rules: { "no-restricted-syntax": rule } }).map(({ ruleId }) => ruleId);
}

test.each([
  "kernel.version.major > 6",
  "const { minor } = kernel.version",
  'series === "6.12"',
  "formatKernelVersion(version) === newest",
  'formatKernelVersion(version).startsWith("7")',
  'import { includesRelease } from "../profile/series"',
])("the linter forbids `%s` in models and rules", async (code) => {
  for (const layer of ["engine", "platform", "rules"]) {
    expect(await complaints(layer, code)).toEqual(["no-restricted-syntax"]);
  }
  expect(await complaints("profile", code)).toEqual([]);
});

test("the linter lets a model ask for a behaviour, and show a version", async () => {
  expect(await complaints("engine", "kernel.costPer === `${formatKernelVersion(version)}` || ratio > 1.25")).toEqual(
    [],
  );
});
