/** `kwatt review` of an edit to a shared file, beside compiling the boards that it reaches once. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cppAndDtc } from "../test/kernel/support/dtc";
import { gitCopyOf } from "../test/kernel/support/gitCopy";
import { figure, measureCommand, mediansInTurns, printTable } from "./measure";

const EDITS = [
  ["A trip's temperature", /temperature = <70000>/, "temperature = <65000>"],
  ["The big cores' coefficient, with simulations", /coefficient = <436>/g, "coefficient = <500>"],
] as const;

export async function measureReview(root: string) {
  const copy = gitCopyOf(
    root,
    readdirSync(join(root, "arch")).map((arch) => `arch/${arch}/boot/dts`),
  );
  const path = join(copy, "arch/arm64/boot/dts/rockchip/rk3399-base.dtsi");
  const text = readFileSync(path, "utf8");
  const review = () => JSON.parse(measureCommand(["review", "--json"], copy).stdout);
  const rows = [["Edit", "Boards", "cpp and dtc", "kwatt review"]];
  try {
    for (const [name, old, now] of EDITS) {
      writeFileSync(path, text.replace(old, now));
      const { groups, unchanged, followingOverlays } = review();
      const boards = [...groups.flatMap((group) => group.boards), ...unchanged, ...followingOverlays];
      const compile = () =>
        boards.map((board) => cppAndDtc(join(copy, board), join(copy, "scripts/dtc/include-prefixes")));
      const times = await mediansInTurns(3, [compile, review]);
      rows.push([name, String(boards.length), ...times.map((ms) => figure(ms, "ms"))]);
    }
  } finally {
    rmSync(copy, { recursive: true });
  }
  printTable("Reviewing a change to rk3399-base.dtsi", rows);
}
