import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { codesWithFixes } from "../../../support/fixProperty";

test("every folder of rules that has a fix is given to testFixes", () => {
  const calls = readdirSync(import.meta.dirname).flatMap(
    (name) => readFileSync(join(import.meta.dirname, name), "utf8").match(/^testFixes\(\s*\[[^\]]*\]/gm) ?? [],
  );
  const untested = readdirSync("server/src/rules", { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !calls.some((call) => call.includes(`"${entry.name}"`)))
    .flatMap(({ name }) => codesWithFixes(name));
  expect(untested).toEqual([]);
});
