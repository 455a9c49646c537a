import { SUPPORTED_VERSIONS } from "../profile/series";
import { heldOnEverySeries } from "../rules/everySeries";
import type { Finding } from "../rules/rule";
import type { Kernel } from "../workspace/kernel";

/** The findings on this kernel. If its version is only the default, each is as severe as it is on every series. */
export function findingsThatHold(kernel: Kernel, check: (kernel: Kernel) => Finding[]): Finding[] {
  if (kernel.versionFrom !== "default") return check(kernel);
  return heldOnEverySeries(check(kernel), () =>
    SUPPORTED_VERSIONS.map((version) => ({ version, findings: check({ ...kernel, version }) })),
  );
}
