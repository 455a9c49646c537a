/** What a capture from the board says about its boot CPU and its cpufreq driver. */
import type { DeviceTree } from "../../devicetree/tree";
import { whyNotOfBoard } from "../capture/attach";
import { cpuDomains, type Platform, type PlatformFacts } from "../platform";
import { treeFacts, type TreeOptions } from "../treeFacts";
import { cpuNamed, possibleNumberings } from "./bootCpu";
import type { Stated } from "./readCpufreq";

/** The tree's facts, read with what the capture shows wherever the user has said nothing. */
export function factsAsCaptured(tree: DeviceTree, options: TreeOptions, captured: Platform): PlatformFacts {
  const name = captured.capture?.policies.find(({ driver }) => driver)?.driver;
  const cpufreqDriver = options.cpufreqDriver ?? (name === undefined ? undefined : { name, from: "capture" as const });
  const facts = treeFacts(tree, { ...options, cpufreqDriver });
  if (!captured.capture || whyNotOfBoard(facts, captured.capture)) return treeFacts(tree, options);
  const bootCpu = facts.bootCpu?.from === "guess" ? capturedBootCpu(facts, captured) : undefined;
  return bootCpu ? treeFacts(tree, { ...options, cpufreqDriver, bootCpu }) : facts;
}

/** CPU 0's `uevent` names its node. Otherwise the policies' CPUs, or their frequencies, tell which cluster booted. */
function capturedBootCpu(facts: PlatformFacts, captured: Platform): Stated | undefined {
  const prefix = "OF_FULLNAME=";
  const line = captured.capture?.lines.find(
    ({ path, value }) => path.endsWith("cpu0/uevent") && value.startsWith(prefix),
  );
  const nodes = facts.cpus.flatMap(({ node }) => node ?? []);
  const named = line && cpuNamed(nodes, line.value.slice(prefix.length));
  if (named) return { name: named.path, from: "capture" };

  const seen = cpuDomains(captured);
  const fitting = possibleNumberings(facts).flatMap((numbering) => {
    const pairs = seen.map((policy) => ({
      policy,
      own: [...numbering].find(([, cpus]) => cpus.join() === policy.cpus.join())?.[0],
    }));
    const first = [...numbering].find(([, cpus]) => cpus[0] === 0)?.[0].node;
    if (!first || pairs.length === 0 || pairs.some(({ own }) => !own)) return [];
    const shared = pairs.flatMap(({ policy, own }) =>
      policy.opps.filter(({ frequencyKHz }) => own?.opps.some((opp) => opp.frequencyKHz === frequencyKHz)),
    );
    return { name: first.path, sharedCount: shared.length };
  });
  const [best] = fitting.sort((a, b) => b.sharedCount - a.sharedCount);
  return best && { name: best.name, from: "capture" };
}
