/**
 * What the kernel's code answered to the first seeded commands. The first line names the release. Then there is a line
 * for each scenario, with its answers between commas.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const RECORDED_COMMANDS = 1000;

function pathOf(model: string, series: string) {
  return join(import.meta.dirname, "../../fixtures/governors", `${model}.${series}.txt`);
}

export function hasRecording(model: string, series: string) {
  return existsSync(pathOf(model, series));
}

export function readRecording(model: string, series: string) {
  const [release, ...answers] = readFileSync(pathOf(model, series), "utf8")
    .trimEnd()
    .split(/,|\r?\n/);
  return { release, answers };
}

export function writeRecording(
  model: string,
  { series, release }: { series: string; release: string },
  commands: readonly number[][],
  answers: readonly string[],
) {
  const text = commands.map(([command], index) => (command === 0 ? "\n" : ",") + answers[index]).join("");
  writeFileSync(pathOf(model, series), `${release}${text}\n`);
}
