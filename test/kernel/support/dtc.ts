/** The kernel's own way to compile a device tree: cpp, then dtc. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "./trees";

/** Every `.dts` and `.dtso` of every architecture. */
export function boardsOf(root: string) {
  return readdirSync(join(root, "arch"))
    .map((arch) => join(root, "arch", arch, "boot", "dts"))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)))
    .filter((path) => /\.dtso?$/.test(path))
    .sort();
}

/** A blob, sorted unless it has labels (`-@`); or nothing if dtc refuses the text. */
export function dtc(source: string | Buffer, options: string[] = [], program = "dtc") {
  // Sorting would put an overlay's fragment@10 before its fragment@2, and they are applied in order.
  const args = ["-q", ...(options.includes("-@") ? [] : ["-s"]), "-I", "dts", "-O", "dtb", ...options, "-"];
  const { status, stdout, error } = spawnSync(program, args, { input: source, maxBuffer: 2 ** 26 });
  if (error && status === null) throw error;
  return status === 0 ? stdout : undefined;
}

export function cppAndDtc(path: string, includeFolder: string, options: string[] = [], program = "dtc") {
  const flags = ["-nostdinc", "-I", includeFolder, "-undef", "-D__DTS__", "-x", "assembler-with-cpp"];
  const { status, stdout, error } = spawnSync("cpp", [...flags, path], { maxBuffer: 2 ** 26 });
  if (error) throw error;
  return status === 0 ? dtc(stdout, ["-i", dirname(path), "-i", includeFolder, ...options], program) : undefined;
}

/** A few boards use syntax that the installed dtc may be too old for. The tree's own then has the last word. */
function dtcOfTree(root: string) {
  const folder = join(cacheFolder, "kwatt-blobs", `dtc-${keyFor(root, root)}`);
  const source = join(root, "scripts/dtc");
  if (!existsSync(join(folder, "dtc"))) {
    mkdirSync(folder, { recursive: true });
    const parts = ["dtc", "flattree", "fstree", "data", "livetree", "treesource", "srcpos", "checks", "util"];
    const sources = [...parts.map((name) => join(source, `${name}.c`)), "lexer.c", "dtc-parser.tab.c"];
    const inFolder = { cwd: folder, stdio: "pipe" } as const;
    execFileSync("bison", ["-d", join(source, "dtc-parser.y")], inFolder);
    execFileSync("flex", ["-o", "lexer.c", join(source, "dtc-lexer.l")], inFolder);
    execFileSync(
      "cc",
      ["-DNO_YAML", "-I.", "-I", source, "-I", join(source, "libfdt"), "-o", "dtc", ...sources],
      inFolder,
    );
  }
  return join(folder, "dtc");
}

function keyFor(root: string, path: string) {
  return createHash("sha256")
    .update(readFileSync(join(root, "Makefile")))
    .update(path)
    .digest("hex");
}

/** Kept between runs only for the trees that the suite unpacked, which nobody edits. */
export function referenceBlob(root: string, path: string) {
  const prefixes = join(root, "scripts/dtc/include-prefixes");
  const cached = join(cacheFolder, "kwatt-blobs", keyFor(root, path));
  const isKept = root.startsWith(join(cacheFolder, "linux-trees"));
  if (isKept && existsSync(cached)) return readFileSync(cached);
  const blob = cppAndDtc(path, prefixes) ?? cppAndDtc(path, prefixes, [], dtcOfTree(root));
  if (isKept && blob) {
    mkdirSync(dirname(cached), { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, blob);
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return blob;
}
