/** Reads the README and the pages under docs/, so that tests can hold them to the product. */
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { runCli } from "../../server/src/cli/run";

export const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export interface Sample {
  page: string;
  /** From `<!-- sample: NAME -->` above the block. Without one, the command runs at the top of this repository. */
  setUp: string | undefined;
  command: string;
  output: string;
}

/** Each `$ kwatt …` in a console block, with the lines under it. */
export function samplesIn(page: string): Sample[] {
  const blocks = readFileSync(page, "utf8").matchAll(/(?:<!-- sample: (.+) -->\s+)?^```console\n([^]*?)^```$/gm);
  return [...blocks].flatMap(([, setUp, block]) =>
    block.split(/^(?=\$ )/m).map((part) => {
      const [prompt, ...lines] = part.split("\n");
      return { page, setUp, command: prompt.replace(/^\$ /, ""), output: lines.join("\n") };
    }),
  );
}

/** A line `...` stands for any lines, and `...` inside a line for any text in it. */
export function patternOf(sample: string) {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const linePattern = (line: string) => `${line.split("...").map(literal).join(".*")}\n`;
  const lines = sample.trim() === "" ? [] : sample.trimEnd().split("\n");
  return new RegExp(`^${lines.map((line) => (line === "..." ? "(?:.*\n)*" : linePattern(line))).join("")}\n*$`);
}

/** Runs the command, and compares what a terminal would show: both streams, in the order of writing. */
export async function expectSample({ command, output }: Sample, cwd: string) {
  const [program, ...args] = [...command.matchAll(/"(.*?)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  expect(program, "a console block holds only kwatt's commands").toBe("kwatt");
  let shown = "";
  const write = (text: string) => (shown += text);
  await runCli(args, { cwd, out: write, err: write, isInteractive: false });
  if (!patternOf(output).test(shown)) expect(shown).toBe(output);
}
