/** Healthy files raise no warning. KWATT_SCRIPTS names more folders of scripts, such as an unpacked `tlp`. */
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { commandLines } from "../../../server/src/features/cmdline/commandLines";
import type { Language } from "../../../server/src/features/language";
import { abiFiles } from "../../../server/src/features/sysfs/abiFiles";
import { sysfsScripts } from "../../../server/src/features/sysfs/scripts";
import type { Finding } from "../../../server/src/rules/rule";
import { textOf } from "../../../server/src/text/source";
import { newService } from "../../support/project";
import { kernelTrees } from "../support/trees";

describe.each(kernelTrees())("Linux $series", ({ root }) => {
  function expectQuiet(language: Language, atLeast: number, grepArguments: string[]) {
    const { workspace } = newService({ kernelRoot: root });
    const paths = spawnSync("grep", ["-rlIE", ...grepArguments], { encoding: "utf8" })
      .stdout.trim()
      .split("\n");
    const documents = paths.map((path) => ({ workspace, file: workspace.files.read(path) })).filter(language.accepts);
    expect(documents.length).toBeGreaterThan(atLeast);
    const loud = documents
      .flatMap(language.findings)
      .filter(({ severity }) => severity === "error" || severity === "warning")
      .filter((finding) => !isRealDuplicate(finding));
    expect(
      loud.map(({ span, message }) => `${span.file.path}:${span.file.lineAt(span.start) + 1}: ${message}`),
    ).toEqual([]);
  }

  /** A plain search finds the same `What:` twice. */
  function isRealDuplicate({ code, span }: Finding) {
    if (!code.startsWith("abi-duplicate")) return false;
    const { stdout } = spawnSync("grep", ["-rhF", textOf(span), join(root, "Documentation/ABI")], { encoding: "utf8" });
    return stdout.split("\n").filter((line) => line.replace(/^What:/, "").trim() === textOf(span)).length > 1;
  }

  test("scripts", () => {
    const more = process.env.KWATT_SCRIPTS?.split(delimiter) ?? [];
    expectQuiet(sysfsScripts, 100, ["/sys|cpufreq|ATTR", join(root, "tools"), ...more]);
  });

  test("the command lines of device trees and defconfigs", () => {
    expectQuiet(commandLines, 500, [
      "--include=*.dts*",
      "--include=*config",
      "bootargs|^CONFIG_CMDLINE=",
      join(root, "arch"),
    ]);
  });

  test("ABI files, apart from entries that really are there twice", () => {
    expectQuiet(abiFiles, 500, ["^What:", join(root, "Documentation/ABI")]);
  });
});
