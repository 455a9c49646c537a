/** The manual's samples that need a kernel tree. Each runs at the top of the tree that its comment names. */
import { describe, test } from "vitest";
import { expectSample, PAGES, samplesIn } from "../support/manual";
import { kernelTrees } from "./support/trees";

const samples = PAGES.flatMap(samplesIn).filter(({ setUp }) => setUp?.startsWith("Linux"));

describe.each(samples)("$page: $command", (sample) => {
  const tree = kernelTrees().find(({ series }) => sample.setUp === `Linux ${series}`);
  test.skipIf(!tree)(`on ${sample.setUp}`, async () => {
    const command = sample.command.replaceAll("~/kwatt", process.cwd());
    await expectSample({ ...sample, command }, tree!.root);
  });
});
