import { join } from "node:path";
import { expect, test } from "vitest";
import { costedStates } from "../../../server/src/engine/simulation/board";
import { taskHomes } from "../../../server/src/engine/steadyState";
import { describedBoard } from "../../../server/src/platform/simulation/describedBoard";
import { platformFor } from "../../../server/src/workspace/platforms";
import { newService } from "../../support/project";

// The cost of an OPP changes its form in 6.9, but the governors changed in 6.8.
test.each(["6.7", "6.8", "6.9"])("on %s, EAS first uses the big core at a utilisation of 104", (kernelVersion) => {
  const { workspace } = newService({ kernelVersion });
  const { kernel, domains } = describedBoard(
    platformFor(workspace, join(import.meta.dirname, "../../fixtures/two-speeds.dts"))!,
  );
  const homes = taskHomes(
    kernel,
    domains.map((domain) => ({ capacity: domain.cpus[0].capacity, states: costedStates(domain) })),
  );
  expect(homes.find(({ domain }) => domain === 1)?.from).toBe(104);
});
