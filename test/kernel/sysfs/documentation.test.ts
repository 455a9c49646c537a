import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { passageToMarkdown } from "../../../server/src/kerneldocs/passage";
import { textOf } from "../../../server/src/text/source";
import { kernelFor } from "../../../server/src/workspace/kernel";
import { parameterDocsOf, sysfsDocsOf } from "../../../server/src/workspace/kernelDocs";
import { newService } from "../../support/project";
import { kernelTrees } from "../support/trees";

const ALTERNATIVES = /[{[(]([\w-]*)[,|][^{}[\]()]*[}\])]/g;
const POWER = /\/(?:cpu|cpufreq|cpuidle|power|power_supply|powercap|devfreq|thermal|wakeup|regulator)[/-]|power_/;

/** A path that a running system could have, made without the pattern reader under test. */
function concrete(what: string) {
  return what
    .replace(/<[^>]*>/g, (placeholder) => (placeholder.length === 3 ? "2" : "dev0"))
    .replace(ALTERNATIVES, "$1")
    .replace(ALTERNATIVES, "$1")
    .replace(/\[\d[^\]]*\]\+?|(?<![A-Z])[XYZN](?![A-Za-z])/g, "1")
    .replace(/\.\.\./g, "dev1")
    .replace(/\\?\*/g, "3")
    .replace(/\\|[,:]$/g, "");
}

describe.each(kernelTrees())("Linux $series", ({ root }) => {
  const service = newService({ kernelRoot: root });
  const kernel = kernelFor(service.workspace, root);
  const docs = sysfsDocsOf(service.workspace, kernel);
  const whats = ["stable", "testing", "obsolete", "removed"].flatMap((level) =>
    readdirSync(join(root, "Documentation/ABI", level)).flatMap((name) => {
      const path = join(root, "Documentation/ABI", level, name);
      return readFileSync(path, "utf8")
        .split("\n")
        .flatMap((text, line) => (/^what:\s*\S/i.test(text) ? [{ path, line, what: text.slice(5).trim() }] : []));
    }),
  );

  test("every What: is indexed and described", () => {
    expect(whats.length).toBeGreaterThan(4000);
    const missing = whats.filter(
      ({ path, line, what }) =>
        !docs.abi
          .namedExactly(what)
          .some(({ what: { file, start } }) => file.path === path && file.lineAt(start) === line),
    );
    expect(missing).toEqual([]);
  });

  test("a concrete path made from each power-related What: finds its own entry", () => {
    const names = docs.abi
      .names()
      .filter(
        ({ what }) =>
          /^\/sys\/\S+(?:<[^>]*>\S*)*$/.test(textOf(what).replace(/<[^>]*>/g, "x")) && POWER.test(textOf(what)),
      );
    expect(names.length).toBeGreaterThan(400);
    const lost = names.filter(
      ({ what, entry }) => !docs.topicAt(concrete(textOf(what)))?.abi.some((found) => found.entry === entry),
    );
    expect(lost.map(({ what }) => `${textOf(what)} ${concrete(textOf(what))}`)).toEqual([]);
  });

  test("the guides describe the attributes that the ABI files only cover with a star", () => {
    const cpus = "/sys/devices/system/cpu";
    const paths = [
      "cpu0/cpufreq/scaling_governor",
      "cpufreq/policy4/scaling_max_freq",
      "cpu0/cpufreq/energy_performance_preference",
      "cpu0/cpufreq/amd_pstate_max_freq",
      "cpufreq/schedutil/rate_limit_us",
      "cpufreq/policy0/ondemand/up_threshold",
      "cpufreq/conservative/freq_step",
      "intel_pstate/hwp_dynamic_boost",
      "cpu0/cpuidle/state1/rejected",
    ];
    for (const path of paths) {
      const guide = docs.topicAt(`${cpus}/${path}`).guide;
      expect(textOf(guide.title), path).toContain(path.split("/").at(-1));
      expect(passageToMarkdown(guide).length, path).toBeGreaterThan(30);
    }
  });

  test("every path of a capture has our facts, and the tree's text is about the same attribute", () => {
    const capture = readFileSync("test/fixtures/reference/cases/clean.6.12.capture", "utf8");
    for (const path of capture.match(/^\/.*\/\w+(?=:[^/]*$)/gm)) {
      const { attribute, abi } = docs.topicAt(path);
      expect(path.endsWith(`/${attribute.name}`), path).toBe(true);
      for (const { what } of abi)
        expect(textOf(what), path).toMatch(new RegExp(`^/sys/devices/system/cpu/.*${attribute.name}$`));
    }
  });

  test("no reStructuredText markup is left in the guides' Markdown", () => {
    for (const { value } of docs.guides.rows) {
      const prose = passageToMarkdown(value).replace(/```[^]*?```/g, "");
      expect(prose).not.toMatch(/``|\\`|:(?:ref|doc|c:\w+):|\\\|\w+\\\||^ *\.\. |::$/m);
    }
  });

  test("a path that nothing documents has no text, and the legend of tags holds no parameter", () => {
    const folders = [
      "",
      "/kernel",
      "/kernel/debug",
      "/devices",
      "/devices/platform",
      "/devices/virtual",
      "/class",
      "/bus",
      "/fs",
    ];
    const paths = folders.flatMap((folder) =>
      ["/zork/quux", "/zork/frob/quux", "/zork/frob/nitz/quux"].map((end) => `/sys${folder}${end}`),
    );
    expect(
      paths.flatMap((path) => docs.topicAt(path)?.abi.map(({ what }) => `${path}: ${textOf(what)}`) ?? []),
    ).toEqual([]);
    expect(parameterDocsOf(service.workspace, kernel).named("ACPI")).toEqual([]);
  });

  test("every kernel parameter has its text", () => {
    const parameters = parameterDocsOf(service.workspace, kernel);
    const text = readFileSync(join(root, "Documentation/admin-guide/kernel-parameters.txt"), "utf8");
    const names = text.slice(Math.max(0, text.indexOf("\nKernel parameters\n"))).match(/(?<=^\t)[\w.-]+(?=[=\s])/gm);
    expect(names.length).toBeGreaterThan(900);
    const hasText = (name: string) =>
      parameters.named(name.replaceAll("-", "_")).some(({ passage }) => passageToMarkdown(passage) !== "");
    expect(names.filter((name) => !hasText(name))).toEqual([]);
  });
});
