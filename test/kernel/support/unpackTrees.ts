import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { printDrift, reportDrift, startDriftLog } from "./drift";
import { DEBIAN_SERIES, namedTrees, treesFolder } from "./trees";

const GONE_FROM_DEBIAN = 3;

/** Fetches Debian's trees once, before any test starts, and sums up what has drifted after the last one. */
export default async function unpackTrees() {
  startDriftLog();
  if (namedTrees.length === 0) await Promise.all(DEBIAN_SERIES.map(fetchTree));
  return printDrift;
}

async function fetchTree({ series, suite }: (typeof DEBIAN_SERIES)[number]) {
  if (["source", "config"].every((part) => existsSync(join(treesFolder, `linux-${part}-${series}`)))) return;
  // From the checkout's top, because the benchmark runs this file from a bundle.
  const script = resolve("scripts/fetch-tree.sh");
  const [status] = await once(spawn("bash", [script, series, suite, treesFolder], { stdio: "inherit" }), "exit");
  // Backports keep only the newest series.
  if (status === GONE_FROM_DEBIAN && suite !== "") {
    reportDrift(`${suite} no longer has Linux ${series}. Only its recorded answers were compared, in the unit suite.`);
  } else if (status !== 0) {
    throw new Error(`Could not fetch Debian's Linux ${series}. On another system, name trees in KWATT_KERNEL.`);
  }
}
