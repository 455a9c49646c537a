import { join } from "node:path";
import { test } from "vitest";
import { expectEnergyToMatch, referenceCaptures, referenceFolder } from "../../support/referenceCaptures";

test.each(referenceCaptures("cases"))("$name matches Linux $series to the digit", async ({ name, series, text }) => {
  const board = join(referenceFolder, "cases", `${name}.dts`);
  await expectEnergyToMatch(text, [board, "--kernel-version", series], { isMadeUp: true });
});
