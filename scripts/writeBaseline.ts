/** `npm run baseline`: records the errors and warnings on every board of each kernel tree, and prints the new ones to read. */
import { baselineOf, readBaseline, writeBaseline } from "../test/kernel/rules/baseline";
import { boardPathsOf, checkBoards } from "../test/kernel/rules/checkBoards";
import { kernelTrees } from "../test/kernel/support/trees";

for (const { root, series, release } of kernelTrees()) {
  const boards = checkBoards(root, boardPathsOf(root));
  const [before, after] = [readBaseline(series), baselineOf(release, boards)];
  const isNew = (key: string): boolean => (after.entries.get(key)?.count ?? 0) > (before?.entries.get(key)?.count ?? 0);
  const lines = boards.flatMap(({ findings }) =>
    findings.flatMap(({ key, message }) => (isNew(key) ? `${key}: ${message}` : [])),
  );
  for (const line of new Set(lines.sort())) console.log(line);
  const total = (severity: string): number =>
    [...after.entries].reduce((sum, [key, { count }]) => sum + (key.includes(` ${severity} `) ? count : 0), 0);
  console.log(
    `Linux ${release}: ${boards.length} boards and overlays, ${total("error")} errors, ${total("warning")} warnings.`,
  );
  writeBaseline(series, after);
}
