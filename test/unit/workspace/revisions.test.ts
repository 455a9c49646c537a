import { rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { commitOf } from "../../../server/src/workspace/git/commit";
import { workspaceAt } from "../../../server/src/workspace/git/workspaceAt";
import { rangeOf } from "../../../server/src/workspace/git/range";
import { systemAt } from "../../../server/src/workspace/git/systemAt";
import { commitAll, git } from "../../support/git";
import { newService, project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";

const LOWER = SOC.replace("<400>", "<200>");

function relink(target: string, path: string) {
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

/** Every file under a folder: its text, and where it really is. */
function everything(files, root: string, folder = root) {
  return files.list(folder).flatMap(({ name, kind, isLink }) => {
    const path = join(folder, name);
    if (name === ".git") return [];
    const own = [relative(root, path), isLink, relative(root, files.realPath(path)), files.read(path)?.text];
    return [own, ...(kind === "directory" ? everything(files, root, path) : [])];
  });
}

test("every revision reads as the work tree did when it was committed", () => {
  const { root, path, write, workspace } = project({
    a: "1",
    "d/b ü": "2",
    "e/c": "3",
    "sub/s": "4",
    z: gzipSync("5"),
  });
  commitAll(path("sub"));
  const changes = [
    () => (relink("a", path("link")), relink("d", path("folder")), relink("loop", path("loop"))),
    () => (write("a", "changed"), write("d/new", "6"), write("z", gzipSync("7"))),
    () => (relink("e/c", path("link")), relink("e", path("folder"))),
    () => (write("sub/s", "8"), write("sub/t", "9"), commitAll(path("sub"))),
    () => (rmSync(path("d"), { recursive: true }), relink("sub/t", path("a"))),
  ];
  const seen = changes.map((change) => {
    change();
    commitAll(root);
    return everything(newService().workspace.files, root);
  });
  write("sub/s", "not committed");
  for (const [index, expected] of seen.entries()) {
    const commit = commitOf(root, `HEAD~${seen.length - 1 - index}`);
    expect(everything(workspaceAt(workspace, commit).workspace.files, root)).toEqual(expected);
  }
  expect(() => commitOf(root, "--all")).toThrow('git knows no commit "--all"');
});

/** The big CPU's top power, which is 968 mW with SOC and half of that with LOWER. */
function powerAtHead(workspace, board: string) {
  const realPath = workspace.files.realPath(board);
  const { platform } = systemAt(workspace, rangeOf(realPath).base, realPath, board);
  return platform.domains[1].states.at(-1).powerMicrowatts;
}

test.each([
  ["a submodule", "top/board.dts", "top/sub/soc.dtsi", ["top/sub", "top"]],
  ["the project around a submodule", "top/sub/board.dts", "top/soc.dtsi", ["top/sub", "top"]],
  ["another repository", "layer/board.dts", "linux/soc.dtsi", ["layer", "linux"]],
])("HEAD has the old text of an include in %s", (_, board, soc, repositories) => {
  const { path, write, workspace } = project({ [soc]: SOC });
  write(board, BOARD.replace("soc.dtsi", relative(join(path(board), ".."), path(soc))));
  for (const repository of repositories) commitAll(path(repository));
  write(soc, LOWER);
  expect(powerAtHead(workspace, path(board))).toBe(968_000);
  for (const repository of repositories) {
    git(path(repository), "add", ".");
    git(path(repository), "commit", "--allow-empty", "-m", "Lower");
  }
  expect(powerAtHead(workspace, path(board))).toBe(484_000);
});

test.each([
  ["an include", "soc.dtsi", "high/soc.dtsi", "low/soc.dtsi", "board.dts"],
  ["the board", "current.dts", "high/board.dts", "low/board.dts", "current.dts"],
  ["a folder", "current", "high", "low", "current/board.dts"],
])("HEAD has the old target of a link to %s", (_, link, before, after, board) => {
  const boards = { "board.dts": BOARD, "high/board.dts": BOARD, "low/board.dts": BOARD };
  const { root, path, workspace } = project({ ...boards, "high/soc.dtsi": SOC, "low/soc.dtsi": LOWER });
  relink(before, path(link));
  commitAll(root);
  relink(after, path(link));
  expect(powerAtHead(workspace, path(board))).toBe(968_000);
});
