/** `kwatt review` against compiling every board of a vendor with cpp and dtc, before and after an edit. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { kwatt } from "../support/project";
import { boardsOf, cppAndDtc } from "./support/dtc";
import { gitCopyOf } from "./support/gitCopy";
import { everything, kernelTrees } from "./support/trees";

const CHROMEBOOK_PARTS = ["cros-ec-keyboard.dtsi", "cros-ec-sbs.dtsi"];

/** For each vendor: a file, and a text in it to replace. */
const EDITS: Record<string, [file: string, old: RegExp, now: string][]> = {
  allwinner: [
    ["sun50i-h616-cpu-opp.dtsi", /opp-microvolt = <900000>/, "opp-microvolt = <1200000>"],
    ["sun50i-a64.dtsi", /temperature = <75000>/, "temperature = <70000>"],
    ["sun50i-h6.dtsi", /reg = <0x05000000 0x400>/, "reg = <0x05000000 0x800>"],
  ],
  ...(everything && {
    rockchip: [
      ["rk3399-base.dtsi", /dynamic-power-coefficient = <436>/g, "dynamic-power-coefficient = <500>"],
      ["rk3399.dtsi", /<1200000 1200000 1250000>/, "<1400000 1400000 1450000>"],
      ["rk3588-base.dtsi", /min-residency-us = <1000>/, "min-residency-us = <1500>"],
      ["rk356x-base.dtsi", /temperature = <70000>/, "temperature = <65000>"],
    ],
  }),
};

describe.each(kernelTrees().filter(({ series }) => series === "7.3"))("Linux $series", ({ root }) => {
  describe.each(Object.entries(EDITS))("%s", (vendor, edits) => {
    const folder = `arch/arm64/boot/dts/${vendor}`;
    let copy: string;
    let before: Map<string, Buffer | undefined>;
    const compileAll = () => {
      const boards = boardsOf(copy).filter((path) => path.startsWith(join(copy, folder)) && path.endsWith(".dts"));
      return new Map(boards.map((path) => [path, cppAndDtc(path, join(copy, "scripts/dtc/include-prefixes"))]));
    };
    beforeAll(() => {
      copy = gitCopyOf(root, [folder, ...[vendor, ...CHROMEBOOK_PARTS].map((name) => `arch/arm/boot/dts/${name}`)]);
      before = compileAll();
    });
    afterAll(() => rmSync(copy, { recursive: true }));

    async function differInPower(old: Buffer, now: Buffer) {
      const [a, b] = ["a.dtb", "b.dtb"].map((name) => join(copy, folder, name));
      writeFileSync(a, old);
      writeFileSync(b, now);
      const { exitCode } = await kwatt(["diff", a, b], copy);
      for (const blob of [a, b]) rmSync(blob);
      expect(exitCode).toBeLessThan(2);
      return exitCode === 1;
    }

    test.each(edits)("an edit to %s gives the boards whose blobs differ in power", async (file, old, now) => {
      const path = join(copy, folder, file);
      const text = readFileSync(path, "utf8");
      expect(text).toMatch(old);
      writeFileSync(path, text.replace(old, now));
      try {
        const { groups, unchanged } = JSON.parse((await kwatt(["review", "--json"], copy)).stdout);
        const [differing, otherwiseChanged]: string[][] = [[], []];
        for (const [board, blob] of compileAll()) {
          if (blob!.equals(before.get(board)!)) continue;
          ((await differInPower(before.get(board)!, blob!)) ? differing : otherwiseChanged).push(relative(copy, board));
        }
        expect(differing.length + otherwiseChanged.length).toBeGreaterThan(1);
        const boardsIn = (some) => some.flatMap(({ boards }) => boards).filter((board) => board.endsWith(".dts"));
        expect(boardsIn(groups.filter(({ differences }) => differences.length > 0)).sort()).toEqual(differing);
        expect([...unchanged, ...boardsIn(groups)]).toEqual(expect.arrayContaining(otherwiseChanged));
      } finally {
        writeFileSync(path, text);
      }
    });
  });
});
