/** Where build systems keep the kernel that their boards are compiled in. */
import { dirname, join, relative } from "node:path";
import type { Files } from "../../text/files";
import type { KernelVersion } from "../../text/kernelVersion";

/** From the top of the build system. A name is a folder, and a pattern is any folder that matches it. */
const UNPACKED_KERNELS: Readonly<Record<string, readonly [string, ...(string | RegExp)[]]>> = {
  Buildroot: ["output", "build", /^linux-(?!headers|firmware)/],
  OpenWrt: ["build_dir", /^target-/, /^linux-/, /^linux-\d/],
  Armbian: ["cache", "sources", "linux-kernel-worktree", /./],
  Yocto: ["build", /^tmp/, "work-shared", /./, "kernel-source"],
};

/** The folders that may hold the board's kernel. Those named most like the board's own path come first. */
export function unpackedKernelsAround(files: Files, board: string): string[] {
  for (let top = dirname(board); top !== dirname(top); top = dirname(top)) {
    const found = Object.values(UNPACKED_KERNELS).flatMap((steps) => foldersAt(files, top, steps));
    if (found.length === 0) continue;
    const words = new Set(wordsOf(relative(top, board)));
    const likeness = (path: string): number => wordsOf(relative(top, path)).filter((word) => words.has(word)).length;
    return found.sort((a, b) => likeness(b) - likeness(a));
  }
  return [];
}

function foldersAt(files: Files, path: string, [step, ...rest]: readonly (string | RegExp)[]): string[] {
  if (files.kind(path) !== "directory") return [];
  if (step === undefined) return [path];
  const names =
    typeof step === "string" ? [step] : files.list(path).flatMap(({ name }) => (step.test(name) ? [name] : []));
  return names.flatMap((name) => foldersAt(files, join(path, name), rest));
}

/** A series such as 6.12 is one word. */
function wordsOf(path: string): string[] {
  return path.match(/\d+\.\d+|[a-z][a-z\d]*/gi) ?? [];
}

/** OpenWrt copies these folders over the kernel's source before it builds a target's boards. */
export function openWrtAdditions(board: string, { major, minor }: KernelVersion): string[] {
  const [, targets, target] = /^(.*[/\\]target[/\\]linux)[/\\]([^/\\]+)[/\\]/.exec(board) ?? [];
  if (targets === undefined || target === undefined) return [];
  return [target, "generic"].flatMap((name) =>
    [`files-${major}.${minor}`, "files"].map((files) => join(targets, name, files)),
  );
}
