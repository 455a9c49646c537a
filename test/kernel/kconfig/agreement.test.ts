import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, test } from "vitest";
import type { Finding } from "../../../server/src/rules/rule";
import { kwatt } from "../../support/project";
import { randomFrom } from "../../support/randomKconfig";
import { everything, kernelTrees, sample } from "../support/trees";
import { Conf, debianConfigs, defconfigsIn, diff, settingsIn } from "./conf";
import { ours } from "./ours";

const USUAL = ["arm64", "x86"];

/** Flips, rewrites, drops, repeats and adds lines, as careless edits and merges do. */
function disturbed(config: string, names: string[], seed: number) {
  const random = randomFrom(seed);
  const lines = config.split("\n");
  const setting = (name: string, old = "y") => {
    if (/^(\d|0x)/.test(old)) return `CONFIG_${name}=${["0", "1", "17", "4096", "99999999", "-3", "0x10"][random(7)]}`;
    if (old.startsWith('"')) return `CONFIG_${name}=${['"a \\"b\\""', '""', "bare"][random(3)]}`;
    return [`CONFIG_${name}=y`, `CONFIG_${name}=m`, `# CONFIG_${name} is not set`][random(3)];
  };
  for (let edits = 1 + random(300); edits > 0; edits--) {
    const at = random(lines.length);
    const [stated] = settingsIn(lines[at]);
    const kind = random(10);
    if (kind === 0) lines.splice(at, 1);
    else if (kind <= 2) lines.splice(at, 0, setting(names[random(names.length)]));
    else if (stated && kind === 3) lines.push(setting(...stated));
    else if (stated) lines[at] = setting(...stated);
  }
  if (random(8) === 0) lines.push("# CONFIG_MODULES is not set");
  return `${lines.join("\n")}\n`;
}

/** A .config that the kernel has just written raises no error or warning, and is written back the same. */
function expectUntouched({ findings, write }: ReturnType<typeof ours>, arch: string, config: string, name: string) {
  const loud = findings(arch, ".config.try", config).filter(({ severity }) => ["error", "warning"].includes(severity));
  expect
    .soft(
      loud.map(({ message }) => message),
      name,
    )
    .toEqual([]);
  const settings = (text: string) => [...settingsIn(text)].map((pair) => pair.join("=")).join("\n");
  expect.soft(diff(settings(config), settings(write(arch, ".config.try", config))), `${name}, probes off`).toEqual([]);
}

/** Whatever a diagnostic says that a symbol will be, conf makes it. */
function expectTrueForecasts(findings: readonly Finding[], config: string, name: string) {
  const settings = settingsIn(config);
  for (const { message } of findings) {
    const [, symbol, value] = /^CONFIG_(\w+) will be (.*?), not /.exec(message) ?? [];
    if (symbol)
      expect.soft(settings.get(symbol) ?? (value === "unset" ? value : "n"), `${name}: ${message}`).toBe(value);
  }
}

// These tests never wait for anything, so without a pause no result is shown until the last has ended.
afterEach(() => sleep(150));

describe.each(kernelTrees())("kwatt config writes what conf writes, on $series", (tree) => {
  const conf = new Conf(tree);
  const probing = ours(tree, true);
  const notProbing = ours(tree, false);
  const all = defconfigsIn(tree);
  const defconfigs = all.filter(({ arch }) => everything || USUAL.includes(arch));

  /** Each input's differences from conf, of which there should be none. */
  function compare(arch: string, mode: "defconfig" | "olddefconfig", inputs: { name: string; text: string }[]) {
    const written = conf.runEach(
      arch,
      { mode },
      inputs.map(({ text }) => text),
    );
    for (const [i, { name, text }] of inputs.entries()) {
      const mine = probing.write(arch, mode === "defconfig" ? "try_defconfig" : ".config.try", text);
      expect.soft(diff(written[i] ?? "conf failed", mine), `${name}, ${mode}`).toEqual([]);
    }
    return written as string[];
  }

  test.for([...new Set(defconfigs.map(({ arch }) => arch))])(
    "%s's defconfigs, and random changes to them",
    (arch, { skip }) => {
      const own = defconfigs
        .filter((one) => one.arch === arch)
        .map(({ name, path }) => ({ name, text: readFileSync(path, "utf8") }));
      const { model } = probing.evaluate(arch, "try_defconfig", "");
      const changed = (name: string, text: string) => {
        const seed = [...(arch + name)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1e9, 0);
        return { name: `${name} changed`, text: disturbed(text, [...model.symbols.keys()], seed) };
      };
      // Every other one is changed as a defconfig, and the rest as the .config that it gives.
      const inputs = [...own, ...own.flatMap(({ name, text }, i) => (i % 2 === 1 ? [changed(name, text)] : []))];
      const texts = inputs.map(({ text }) => text);
      if (!USUAL.includes(arch) && !conf.runEach(arch, { mode: "defconfig" }, texts)[0]) {
        const stops = model.problems.filter(({ kind }) => kind !== "oddity");
        expect(stops, "conf refuses to configure, and so must we").not.toEqual([]);
        skip(stops[0].message);
      }
      const written = compare(arch, "defconfig", inputs);
      compare(
        arch,
        "olddefconfig",
        own.flatMap(({ name }, i) => (i % 2 === 0 ? [changed(name, written[i])] : [])),
      );

      for (const [i, { name, text }] of own.entries()) {
        expectUntouched(notProbing, arch, written[i], name);
        expectTrueForecasts(notProbing.findings(arch, "try_defconfig", text), written[i], name);
      }
    },
  );

  test.for(sample(debianConfigs(tree), 1))("Debian's $name, and random changes to it", ({ name, text }) => {
    const names = [...settingsIn(text).keys()];
    const changed = Array.from({ length: everything ? 12 : 2 }, (_, seed) => ({
      name: `seed ${seed}`,
      text: disturbed(text, names, seed),
    }));
    const [written] = compare("x86", "olddefconfig", [{ name, text }, ...changed]);
    expectUntouched(notProbing, "x86", written, name);
  });

  test("through the command line, with a fragment", async () => {
    const paths = ["arch/arm64/configs/defconfig", "kernel/configs/nopm.config"];
    const input = paths.map((path) => readFileSync(join(tree.root, path), "utf8")).join("");
    const { stdout, stderr, exitCode } = await kwatt(["config", "--probe", ...paths], tree.root);
    expect(diff(conf.write("arm64", { mode: "olddefconfig", input }), stdout)).toEqual([]);
    expect({ stderr, exitCode }).toEqual({ stderr: "", exitCode: 0 });
  });

  const seeds = Array.from({ length: everything ? 4 : 1 }, (_, i) => i + 1);
  const runs = (everything ? ["arm64", "x86"] : ["arm64"]).flatMap((arch) => [
    ...(["allnoconfig", "allmodconfig"] as const).map((mode) => ({ arch, mode, seed: undefined })),
    ...seeds.map((seed) => ({ arch, mode: "randconfig" as const, seed })),
  ]);

  test.for(runs)("with probes off, $arch $mode $seed stays as it is", ({ arch, ...run }) => {
    const first = conf.write(arch, run);
    // Not even the kernel always keeps a random config as it wrote it.
    expectUntouched(
      notProbing,
      arch,
      run.seed ? conf.write(arch, { mode: "olddefconfig", input: first }) : first,
      run.mode,
    );
  });
});
