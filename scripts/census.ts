/** `npm run census -- KERNEL_TREE [TEXT]`: counts what the editor shows on every board, or on those whose path has TEXT. */
import { realpathSync } from "node:fs";
import { takeCensus } from "../test/kernel/support/census";
import { boardsOf } from "../test/kernel/support/dtc";

const [tree, part = ""] = process.argv.slice(2);
if (!tree) {
  console.error("Usage: npm run census -- KERNEL_TREE [TEXT IN THE BOARDS' PATHS]");
  process.exit(2);
}
const root = realpathSync(tree);
const boards = boardsOf(root).filter((path) => path.endsWith(".dts") && path.includes(part));
const { counts, gaps } = takeCensus(root, boards);
for (const trait of [...counts.keys()].sort()) console.log(`${String(counts.get(trait)).padStart(6)}  ${trait}`);
for (const gap of gaps) console.log(gap);
process.exitCode = gaps.length > 0 ? 1 : 0;
