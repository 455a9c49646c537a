import { describe, expect, test } from "vitest";
import { distanceFrom, recordings, simulatorOn } from "../support/recordedRuns";
import { kernelTrees } from "../support/trees";

/** The runs that are outside the bounds, and by which measures. docs/verification.md gives the cause of each. */
const OUTSIDE = {
  "clean.many-small.6.12": ["frequency"],
  "clean.pinned.6.12": ["energy", "frequency"],
  "clean.pinned.7.3": ["energy", "frequency"],
  "clean.ramp.conservative.6.12": ["frequency"],
  "clean.ui.conservative.6.12": ["energy", "frequency"],
  "clean.ui.conservative.7.3": ["frequency"],
  "clean.ui.ondemand.7.3": ["energy"],
  "hi6220-hikey.ui.6.12": ["idle"],
  "rk3399-eaidk-610.bursts.6.12": ["frequency", "missed"],
  "rk3399-eaidk-610.bursts.7.3": ["frequency", "missed"],
};
/** It settles in one of two states. The recordings all have the cheaper one, and our first start time has the other. */
const HAS_TWO_STATES = "clean.ui.conservative.6.12";
const WORST_ENERGY_PERCENT = 15;

const all = recordings();

describe.each(kernelTrees().filter((tree) => all.some(({ series }) => series === tree.series)))("$release", (tree) => {
  const simulate = simulatorOn(tree);

  test.each(all.filter(({ series }) => series === tree.series))("$name is as close as documented", (recording) => {
    const { values, exceeded } = distanceFrom(recording, simulate(recording));
    expect(exceeded, JSON.stringify(values)).toEqual(OUTSIDE[recording.name] ?? []);
    if (recording.name === HAS_TWO_STATES) {
      const others = [1, 2, 3, 4].map((start) => distanceFrom(recording, simulate(recording, { start })).exceeded);
      expect(others).toContainEqual([]);
    } else {
      expect(Math.abs(values.energy)).toBeLessThanOrEqual(WORST_ENERGY_PERCENT);
    }
  });

  test("four in five runs are within the bounds, over five start times", () => {
    const distances = all
      .filter(({ series }) => series === tree.series)
      .flatMap((recording) => [0, 1, 2, 3, 4].map((start) => distanceFrom(recording, simulate(recording, { start }))));
    expect(distances.filter(({ exceeded }) => exceeded.length === 0).length / distances.length).toBeGreaterThanOrEqual(
      0.8,
    );
  });
});
