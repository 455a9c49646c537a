/** The errors and warnings on a tree's boards, against a list of those known to be true. `npm run baseline` rewrites it. */
import { describe, expect, test } from "vitest";
import { reportDrift } from "../support/drift";
import { everything, kernelTrees, sample } from "../support/trees";
import { baselineOf, type CheckedBoard, compare, formatBaseline, parseBaseline, readBaseline } from "./baseline";
import { boardPathsOf, checkBoards } from "./checkBoards";

describe.each(kernelTrees())("Linux $series", ({ root, series, release }) => {
  const baseline = readBaseline(series);

  test.runIf(baseline)("the boards give the baseline's findings, and no others", () => {
    const all = boardPathsOf(root);
    const examples = [...baseline.entries.values()].map(({ board }) => board).filter((board) => all.includes(board));
    const paths = [...new Set([...sample(all, 140), ...sample(examples, 40)])].sort();
    const { ours, drift } = compare(baseline, release, checkBoards(root, paths), everything);
    for (const line of drift) reportDrift(`A board changed between Linux ${baseline.release} and ${release}. ${line}`);
    expect(ours).toEqual([]);
  });

  test.runIf(release === baseline?.release && series === "6.12").each([
    ["arm64/boot/dts/mediatek/mt7622.dtsi", "opp-name-mismatch", "opp-300000000 has an opp-hz of 30 MHz"],
    ["arm64/boot/dts/qcom/sdm630.dtsi", "idle-residency-below-entry", "(200) is less than entry-latency-us (338)"],
    ["arm64/boot/dts/renesas/r8a77990.dtsi", "energy-no-voltage", "no OPP has opp-microvolt"],
    ["riscv/boot/dts/allwinner/sun20i-d1s.dtsi", "opp-name-mismatch", "opp-1080000000 has an opp-hz of 1.008 GHz"],
  ])("the known fault in %s is found", (name, code, words) => {
    expect(checkBoards(root, [`arch/${name}`])[0].findings).toContainEqual(
      expect.objectContaining({
        key: expect.stringMatching(`^${code} .*${name}$`),
        message: expect.stringContaining(words),
      }),
    );
  });
});

describe("after a stable update", () => {
  const finding = (code: string, offset = 10) => ({ key: `${code} warning soc.dtsi`, offset, message: "" });
  const text = formatBaseline(baselineOf("7.3.4", [{ path: "a.dts", digest: "1", findings: [finding("old")] }]));
  const outcome = (release: string, digest: string, findings: CheckedBoard["findings"]) =>
    compare(parseBaseline(text.findings, text.sources), release, [{ path: "a.dts", digest, findings }], false);
  const changes = ["new warning soc.dtsi: 1, was 0", "old warning soc.dtsi: 0, was 1"];

  test("a line that moved changes nothing", () => {
    expect(outcome("7.3.5", "2", [finding("old", 99)])).toEqual({ ours: [], drift: [] });
  });

  test("other findings on a changed board are drift", () => {
    expect(outcome("7.3.5", "2", [finding("new")])).toEqual({ ours: [], drift: changes });
  });

  test("other findings on an unchanged board, or on the recorded release, are ours", () => {
    expect(outcome("7.3.5", "1", [finding("new")])).toEqual({ ours: changes, drift: [] });
    expect(outcome("7.3.4", "2", [finding("new")])).toEqual({ ours: changes, drift: [] });
  });
});
