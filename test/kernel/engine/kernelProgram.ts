/**
 * Builds a program from one of our shims and the kernel code that it asks for, read from the tree:
 *
 *     //@ all PATH              the file, without its includes
 *     //@ upto PATH NAME        the same, up to the definition of NAME
 *     //@ take PATH NAME...     those functions, structs and macros
 *     //@ maybe PATH NAME...    those of them that this kernel has there, each with a macro HAS_NAME
 *     //@ use SHIM              another of our shims
 *
 * SERIES is defined as 601 for 6.1, 612 for 6.12, and so on.
 */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { KernelTree } from "../support/trees";

/** Gives the program's answer to each command, and how many of them took a decision. It lasts until the test ends. */
export function buildKernelProgram(tree: KernelTree, shim: string) {
  const folder = mkdtempSync(join(tmpdir(), "kwatt-governor-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [source, program] = [join(folder, "program.c"), join(folder, "program")];
  writeFileSync(source, expand(tree, "base.h") + expand(tree, shim));
  const [major, minor] = tree.series.split(".").map(Number);
  const series = `-DSERIES=${100 * major + minor}`;
  const flags = ["-std=gnu11", "-O1", "-fwrapv", "-fno-strict-aliasing", "-w", series];
  execFileSync("cc", [...flags, "-o", program, source], { stdio: "pipe" });
  return (commands: readonly number[][]) => {
    const input = commands.map((command) => `${command.join(" ")}\n`).join("");
    const answers = execFileSync(program, { input, encoding: "utf8", maxBuffer: 2 ** 30 }).split("\n");
    return { decisions: Number(answers.pop()), answers };
  };
}

function expand(tree: KernelTree, shim: string): string {
  const text = readFileSync(join(import.meta.dirname, "shims", shim), "utf8");
  return text.replace(/^\/\/@ (\w+) (\S+)(.*)$/gm, (_line, verb, path, rest) => {
    if (verb === "maybe" && !existsSync(join(tree.root, path))) return "";
    if (verb === "use") return expand(tree, path);
    const code = readFileSync(join(tree.root, path), "utf8")
      .replace(/\/\*.*?\*\//gs, "")
      .replace(/^#include.*$/gm, "");
    const definitions = rest
      .split(" ")
      .filter(Boolean)
      .flatMap((name: string) => {
        const definition = definitionOf(name, code);
        if (!definition && verb !== "maybe") throw new Error(`${path} does not define ${name}.`);
        return definition ? [{ name, text: definition[0], index: definition.index }] : [];
      });
    if (verb === "maybe") return definitions.map(({ name, text }) => `#define HAS_${name}\n${text}`).join("\n");
    if (verb === "take") return definitions.map(({ text }) => text).join("\n");
    return verb === "upto" ? code.slice(0, definitions[0].index) : code;
  });
}

/** The first one. The kernel's style puts only top-level things in column 0. */
function definitionOf(name: string, code: string) {
  const macro = String.raw`^#\s*define ${name}\b(?:.*\\\n)*.*`;
  const struct = String.raw`^struct ${name} \{[^]*?^\};`;
  const returnType = String.raw`(?:\w[\w *]*\n)?(?:\w[^\n(]*[ *])?`;
  const fn = String.raw`^${returnType}${name}\([^;{]*\{(?:.*\}$|[^]*?^\})`;
  return new RegExp(`${macro}|${struct}|${fn}`, "m").exec(code);
}
