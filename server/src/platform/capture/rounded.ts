import { roundedAsCpupower } from "../../runtime/capture/cpupower";
import type { Platform, PlatformFacts } from "../platform";
import { capturePlatform } from "./alone";

/** cpupower prints 1416 MHz as 1.42 GHz. Beside a board, each such figure stands for the board's frequency that rounds to it. */
export function alignedWith(captured: Platform, board: Pick<PlatformFacts, "domains">): Platform {
  const { capture, tree, kernel, arch } = captured;
  if (tree || !capture?.hasRoundedFrequencies) return captured;
  const policies = capture.policies.map((policy) => {
    const known = board.domains
      .filter(({ cpus }) => cpus.some((id) => policy.cpus.includes(id)))
      .flatMap(({ opps }) => opps);
    const exact = (kHz: number): number =>
      known.find(({ frequencyKHz }) => roundedAsCpupower(frequencyKHz) === kHz)?.frequencyKHz ?? kHz;
    return { ...policy, frequenciesKHz: policy.frequenciesKHz?.map(exact) };
  });
  return capturePlatform({ ...capture, policies }, { version: kernel.version, arch });
}
