import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { commands } from "../../server/src/cli/commands";
import { BOARD_FAMILY, RAISED } from "../support/boardFamily";
import { commitAll } from "../support/git";
import { expectSample, PAGES, patternOf, samplesIn } from "../support/manual";
import { kwatt, project } from "../support/project";

/** Each gives the folder that a sample runs in. */
const SET_UPS = {
  "board family"() {
    const { root, write } = project(BOARD_FAMILY);
    commitAll(root);
    write("soc.dtsi", RAISED);
    return root;
  },
  "board outside a tree": () => project({ "my-board.dts": '/dts-v1/;\n#include "imx8mp.dtsi"\n' }).root,
};

const read = (page: string) => readFileSync(page, "utf8");
const proseOf = (page: string) => read(page).replace(/^```[^]*?^```$/gm, "");

describe("sample output", () => {
  // test/kernel/manual.test.ts runs those that need Linux.
  const samples = PAGES.flatMap(samplesIn).filter(({ setUp }) => !setUp?.startsWith("Linux"));
  test.each(samples.map((sample) => [sample.page, sample.command, sample]))(
    "%s: %s",
    async (_page, _command, sample) => {
      await expectSample(sample, sample.setUp ? SET_UPS[sample.setUp]() : process.cwd());
    },
  );

  test.each(PAGES)("%s has none outside a console block", (page) => {
    const rest = read(page).replace(/^```console\n[^]*?^```$/gm, "");
    expect(rest.match(/^\$ kwatt.*/gm)).toBeNull();
  });

  test.each([
    ["a\n...\nd\n", "a\nb\nc\nd\n", true],
    ["a ... d\n", "a b c d\n", true],
    ["a ... d\n", "a b\nc d\n", false],
    ["a\nb\n", "a\nb\nc\n", false],
    ["...\n1.5\n", "11.5\n", false],
    ["1.5\n", "1,5\n", false],
  ])("%j against %j is %s", (sample, shown, matches) => {
    expect(patternOf(sample).test(shown)).toBe(matches);
  });
});

describe("links", () => {
  /** As GitHub and VS Code make them. */
  const anchorsOf = (page: string) =>
    [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  const targetsOf = (page: string) =>
    [...proseOf(page).matchAll(/]\((?!https?:)([^)\s]+)\)/g)].map(([, target]) => target);

  test.each(PAGES)("those of %s lead somewhere", (page) => {
    const broken = targetsOf(page).filter((target) => {
      const [file, anchor] = target.split("#");
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  test("the README leads to every page", () => {
    expect(PAGES.slice(1).filter((page) => !targetsOf("README.md").includes(page))).toEqual([]);
  });
});

test.each(commands.map(({ usage }) => usage.split(" ")[0]))("the manual has every option of kwatt %s", async (name) => {
  const sections = read("docs/command-line.md").split(/^## /m);
  const text = ["Common options\n", `kwatt ${name}\n`].map((title) => sections.find((one) => one.startsWith(title)));
  expect(text).not.toContain(undefined);
  const { stdout } = await kwatt([name, "--help"]);
  const options = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, option]) => option);
  expect(options.filter((option) => option !== "--help" && !text.join("").includes(option))).toEqual([]);
});
