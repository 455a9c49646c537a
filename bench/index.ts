/** `npm run bench [PART...]`. It reports and never fails on a figure: timings belong to the machine. */
import { cpus } from "node:os";
import { kernelTrees } from "../test/kernel/support/trees";
import unpackTrees from "../test/kernel/support/unpackTrees";
import { comparePeers } from "./peers";
import { measureDuringIndexing, measureMemory, measureRequests } from "./responsiveness";
import { measureReview } from "./review";
import { measureScaling } from "./scaling";
import { measureTimeline } from "./timeline";
import { measureTrace } from "./trace";

const PARTS = {
  simulate: () => import("./simulate"),
  peers: comparePeers,
  requests: measureRequests,
  indexing: measureDuringIndexing,
  memory: measureMemory,
  scaling: measureScaling,
  review: measureReview,
  trace: measureTrace,
  timeline: measureTimeline,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
await unpackTrees();
const [{ root, series }] = kernelTrees();
console.log(`Linux ${series}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) await run(root);
