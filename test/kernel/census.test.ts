import { expect, test } from "vitest";
import { takeCensus } from "./support/census";
import { boardsOf } from "./support/dtc";
import { kernelTrees, sample } from "./support/trees";

test.each(kernelTrees().slice(-1))("no board of Linux $series has a blank screen", ({ root }) => {
  const boards = boardsOf(root).filter((path) => path.endsWith(".dts"));
  const { counts, gaps } = takeCensus(root, sample(boards, 100));
  expect(gaps).toEqual([]);
  expect(counts.get("boards with CPU voltages and relative power")).toBeGreaterThan(0);
  expect(counts.get("references to a frequency domain")).toBeGreaterThan(0);
});
