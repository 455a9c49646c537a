import { describe, expect, test } from "vitest";
import { applyFix, withCursor } from "../../support/marked";
import { project } from "../../support/project";
import { configHeader, toyKernel } from "../../support/toyKernel";

const DEFCONFIG = "arch/arm64/configs/defconfig";
const lines = (text: string) =>
  text
    .split(" ")
    .map((line) => `CONFIG_${line}\n`)
    .join("");

function viewOf(name: string, text: string, files = {}) {
  const { service, path } = project({ ...toyKernel(), ...files, [name]: text });
  const view = service.configs.view(path(name))!;
  const outline = (id?: string, indent = ""): string[] =>
    view
      .page(id)
      .rows.flatMap((row) => [
        `${indent}${row.label}: ${row.description}`,
        ...(row.hasChildren ? outline(row.id, `${indent}  `) : []),
      ]);
  return {
    view,
    outline,
    after: (option: string, value: string) => applyFix({ title: "", ...view.plansFor(option, value).plans[0] }),
  };
}

test("the view has the features, and then the menus with each option's value and state", () => {
  const { outline } = viewOf(DEFCONFIG, lines("CPU_FREQ=y CPU_FREQ_DEFAULT_GOV_SCHEDUTIL=y"));
  expect(outline()).toEqual(
    expect.arrayContaining([
      "  Energy Aware Scheduling: off: ENERGY_MODEL is off",
      "  cpufreq: on: no driver is built",
      "  Hibernation: n · blocked · HIBERNATION",
      "  Suspend: n · default · SUSPEND",
      "  Frequency scaling: y · set · CPU_FREQ",
      "    Default governor: schedutil",
      "      schedutil: y · set · CPU_FREQ_DEFAULT_GOV_SCHEDUTIL",
      "    The schedutil governor: y · selected · CPU_FREQ_GOV_SCHEDUTIL",
    ]),
  );
});

test("options that this architecture can never have are left out", () => {
  const Kconfig =
    'config A\n\tbool "Not here"\n\tdepends on SMP && !ARM64\nconfig B\n\tbool "Here"\n\tdepends on SMP\n';
  const { outline } = viewOf(DEFCONFIG, "", { "kernel/power/Kconfig": Kconfig });
  expect(outline().filter((line) => /here/i.test(line))).toEqual(["  Here: n · blocked · B"]);
});

test("search takes names and prompts, and finds options with no prompt", () => {
  const { view } = viewOf(DEFCONFIG, "");
  expect(view.search("config_helper").map(({ name }) => name)).toEqual(["HELPER"]);
  expect(view.search("driver generic")).toMatchObject([
    { name: "CPUFREQ_DT", state: "blocked", path: "Power → Frequency scaling" },
  ]);
});

describe("an edit keeps the file's style", () => {
  test("a defconfig stays minimal and in the order of the menus", () => {
    const { after } = viewOf(DEFCONFIG, `CONFIG_BUS=y\nCONFIG_CRC=y\n# why\n${lines("CPU_IDLE=y")}`);
    expect(after("SENSOR", "y")).toBe("CONFIG_BUS=y\nCONFIG_SENSOR=y\n# why\nCONFIG_CPU_IDLE=y\n");
    expect(after("HIBERNATION", "y")).toBe(`${lines("SWAP=y BUS=y CRC=y HIBERNATION=y")}# why\nCONFIG_CPU_IDLE=y\n`);
  });

  test("a fragment gets only what differs from its base", () => {
    const base = { ".config": configHeader() + lines("SMP=y CPU_FREQ=y") };
    const { after } = viewOf("kernel/configs/a.config", lines("SUSPEND=y CPU_FREQ=n"), base);
    expect(after("ENERGY_MODEL", "y")).toBe(lines("SUSPEND=y ENERGY_MODEL=y"));
  });

  test("an alphabetical file stays so", () => {
    const { after } = viewOf("a_defconfig", lines("BUS=y CPU_IDLE=y EXPERT=y MODULES=y SMP=y SWAP=y"));
    expect(after("PM_DEBUG", "y")).toBe(lines("BUS=y CPU_IDLE=y EXPERT=y MODULES=y PM_DEBUG=y SMP=y SWAP=y"));
  });
});

test("a plan lists what it sets and its side effects, or what blocks it", () => {
  const { view } = viewOf(DEFCONFIG, "");
  expect(view.plansFor("SENSOR", "y").plans[0]).toMatchObject({
    settings: [
      ["CONFIG_BUS=y", "A bus"],
      ["CONFIG_SENSOR=y", "A sensor"],
    ],
    sideEffects: [
      ["CRC: n → y", "Checksums"],
      ["HELPER: n → y", ""],
    ],
    reachesFurther: true,
  });
  expect(view.plansFor("NR_CPUS", "99")).toEqual({ plans: [], blockers: ["NR_CPUS must be from 2 to 64"] });
});

describe("in the editor", () => {
  const files = { ...toyKernel(), ".config": `${configHeader()}CONFIG_SMP=y\n` };

  test("Enable is offered on a line that is not set, and on a symbol in a Kconfig file", () => {
    const config = withCursor(DEFCONFIG, "# CONFIG_HIBER‸NATION is not set\n", { files });
    expect(applyFix(config.service.actions(config.file, config.offset)[0].fixes()[0])).toBe(
      lines("SWAP=y HIBERNATION=y"),
    );
    const kconfig = withCursor("arch/arm64/Kconfig", 'config ‸NEW\n\tbool "New"\n', { files });
    const [fix] = kconfig.service.actions(kconfig.file, kconfig.offset)[0].fixes();
    expect([fix.title, applyFix(fix)]).toEqual(["Enable CONFIG_NEW in .config", configHeader() + lines("NEW=y SMP=y")]);
  });

  test("a Kconfig file shows values, and the hover the menu path", () => {
    const { service, file, offset } = withCursor(
      "arch/arm64/Kconfig",
      "config NEW\n\tdef_bool y\n\tdepends on SMP && CPUFREQ‸_DT\n",
      { files },
    );
    expect(service.hints(file).map(({ label, offset: at }) => [label, at])).toEqual([
      ["→ n", 10],
      ["→ n", offset + 3],
    ]);
    expect(service.hover(file, offset)?.markdown).toContain("**Menu** Power → Frequency scaling");
  });
});

describe("on the command line", () => {
  const run = async (files, ...args: string[]) => {
    const { stdout, ...rest } = await project({ ...toyKernel(), ...files }).kwatt(...args);
    return { ...rest, stdout, json: args.includes("--json") && JSON.parse(stdout) };
  };

  test("why takes a feature", async () => {
    const { json } = await run({ ".config": configHeader() }, "why", "eas", "--json");
    expect(json).toMatchObject({ symbol: "eas", value: "n", wanted: "y", possible: true });
    expect(json.changes.map(({ symbol }) => symbol).sort()).toEqual([
      "CPU_FREQ",
      "CPU_FREQ_DEFAULT_GOV_SCHEDUTIL",
      "ENERGY_MODEL",
      "SMP",
    ]);
    expect((await run({ ".config": configHeader() }, "why", "hibernat")).stderr).toContain("Did you mean hibernate?");
    expect(await run({ ".config": configHeader() }, "why", "uclamp=y", "--json")).toMatchObject({
      exitCode: 1,
      json: { possible: false },
    });
  });

  test("diff compares after evaluation, with the power options first", async () => {
    const files = {
      a_defconfig: lines("ARM64=y NR_CPUS=8"),
      "b.old": lines("ARM64=y BUS=y SENSOR=y SUSPEND=y HIBERNATION=y"),
    };
    const { json, exitCode } = await run(files, "diff", "a_defconfig", "b.old", "--json");
    expect(json.changes.map(({ symbol, before, after }) => `${symbol} ${before} ${after}`)).toEqual(
      ["SUSPEND", "BUS", "SENSOR", "HELPER", "CRC"].map((name) => `${name} n y`),
    );
    expect(exitCode).toBe(1);
    expect(await run(files, "diff", "a_defconfig", "a_defconfig")).toMatchObject({ exitCode: 0, stdout: "" });
    expect((await run(files, "diff", "a_defconfig", "Kconfig")).stderr).toContain("only with another");
  });

  test("with no tree, diff compares the lines and says so", async () => {
    const { kwatt } = project({ a: configHeader() + lines("SMP=y"), b: configHeader() + lines("SMP=y CPU_FREQ=y") });
    expect(await kwatt("diff", "a", "b")).toMatchObject({
      stdout: "Power options:\n  CONFIG_CPU_FREQ: n -> y\n",
      stderr: expect.stringContaining("no kernel tree"),
    });
  });
});
