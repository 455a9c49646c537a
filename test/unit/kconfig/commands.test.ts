import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { runToEnd } from "../../../server/src/text/job";
import { runProbes } from "../../../server/src/workspace/kconfig/probeRunner";
import { type FileContents, kernelTreeFiles, project } from "../../support/project";
import { configHeader, toyKernel } from "../../support/toyKernel";

async function valuesOf(files: FileContents, ...options: string[]) {
  const { kwatt } = project({ ...kernelTreeFiles(), ".config": "", ...files });
  return JSON.parse((await kwatt("config", ".config", "--json", "--arch", "x86_64", ...options)).stdout).symbols;
}

describe("kwatt config", () => {
  test("merges fragments in order, and writes the kernel's format", async () => {
    const Kconfig = `mainmenu "For $(ARCH)"\nmenu "M"\nconfig A\n\tbool "A"\nconfig S\n\tstring "S"\nendmenu\nconfig B\n\tbool "B"\n`;
    const { kwatt } = project({
      ...kernelTreeFiles(),
      Kconfig,
      a_defconfig: 'CONFIG_A=y\nCONFIG_S="\\"q"\n',
      "b.cfg": "CONFIG_A=n\nCONFIG_B=y",
    });
    expect(await kwatt("config", "a_defconfig", "b.cfg", "--arch", "arm")).toEqual({
      exitCode: 0,
      stderr: "",
      stdout: `#\n# Automatically generated file; DO NOT EDIT.\n# For arm\n#\n\n#\n# M\n#\n# CONFIG_A is not set\nCONFIG_S="\\"q"\n# end of M\n\nCONFIG_B=y\n`,
    });
  });

  test("expands macros, and follows every form of source", async () => {
    const values = await valuesOf({
      Kconfig: `comma := ,
early := $(late)
greet = hello$(comma) $(1)$(2)
greet += $(SRCARCH)
late = now
name := LOUD
config $(name)_A
	string
	default "$(greet,$(late)) \\$(x) $(filename):$(lineno)"
config OLD_ARCH
	string
	option env="ARCH"
config B
	def_bool OLD_ARCH = "x86_64"
config EARLY
	string
	default "$(early)"
source sub/$SRCARCH.k
osource "absent"
`,
      "sub/x86.k": 'rsource "*/Kconfig"\n',
      "sub/one/Kconfig": "config C\n\tint\n\tdefault 1\n",
      "sub/two/Kconfig": "config C\n\tdefault 2\nconfig D\n\tdef_bool y\n",
    });
    expect(values).toEqual({ LOUD_A: "hello, now x86 $(x) Kconfig:9", B: "y", EARLY: null, C: "1", D: "y" });
  });

  test("reads a transitional symbol without writing it, and a conditional dependency", async () => {
    const values = await valuesOf({
      Kconfig: `config MODULES\n\tdef_bool y\n\toption modules\nconfig OLD\n\ttristate\n\ttransitional
config NEW\n\ttristate "N"\n\tdefault OLD
config HELD\n\tdef_tristate y\n\tdepends on NEW if NEW
config OFF\n\tbool\nconfig FREE\n\tdef_tristate y\n\tdepends on OFF if OFF\nconfig LOST\n\tdef_bool y\n\tdepends on OFF if ABSENT\n`,
      ".config": "CONFIG_OLD=m\n",
    });
    expect(values).toEqual({ MODULES: "y", NEW: "m", HELD: "m", FREE: "y" });
  });

  test("says what it could not know, and keeps the line that asked for it", async () => {
    const { kwatt } = project({ ...toyKernel(), "arch/arm/configs/a_defconfig": "CONFIG_FANCY=y\n" });
    const { stdout, stderr } = await kwatt("config", "arch/arm/configs/a_defconfig");
    expect(stdout).toContain("CONFIG_ARM=y\n# CONFIG_ARM_BOARD is not set\nCONFIG_FANCY=y\n");
    expect(stderr).toBe(
      "kwatt: 3 values depend on the toolchain: CC_IS_GOOD, CC_IS_FANCY and FANCY. Pass --probe to ask it.\n",
    );
  });

  test("guesses the architecture from the symbols, and says so", async () => {
    const { kwatt } = project({ ...toyKernel(), my_defconfig: "CONFIG_ARM_BOARD=y\n" });
    expect((await kwatt("config", "my_defconfig")).stderr).toContain("so arm is assumed");
  });

  test("gives the same for files saved in other ways", async () => {
    const text = `${configHeader("arm")}# Caf\u00e9\nCONFIG_ARM_BOARD=y\n# CONFIG_NO_HZ_IDLE is not set\nCONFIG_HOSTNAME="a"\n`;
    const savings = [
      (clean: string) => clean,
      (clean: string) => clean.replaceAll("\n", "\r\n"),
      (clean: string) => `\ufeff${clean.trimEnd()}`,
      (clean: string) => Buffer.from(`\ufeff${clean}`, "utf16le"),
      (clean: string) => Buffer.from(clean, "latin1"),
      (clean: string) => gzipSync(clean),
    ];
    const outputs = [];
    for (const save of savings) {
      const files = Object.entries({ ...toyKernel(), "config.gz": text }).map(([name, clean]) => [
        `my tré/${name}`,
        save(clean as string),
      ]);
      outputs.push((await project(Object.fromEntries(files)).kwatt("config", "my tré/config.gz")).stdout);
    }
    expect(outputs[0]).toContain("CONFIG_HZ_PERIODIC=y");
    expect(new Set(outputs).size).toBe(1);
  });

  test("says that a value in another encoding may be misread", async () => {
    const config = Buffer.from(`${configHeader()}CONFIG_HOSTNAME="caf\u00e9"\n`, "latin1");
    const { stderr } = await project({ ...toyKernel(), ".config": config }).kwatt("config", ".config");
    expect(stderr).toMatch(/\.config:\d+: the file is not UTF-8/);
  });

  test.for([
    ["6.8", "", "0"],
    ["6.6", "", ""],
    ["6.6", 'newval.val = "0x0";', "0"],
  ])("in %s with %j in symbol.c, a number with no default is %j", async ([version, source, value]) => {
    const files = { Kconfig: 'config N\n\tint "n"\n', "scripts/kconfig/symbol.c": source, ".config": "" };
    const { stdout } = await project({ ...kernelTreeFiles(version), ...files }).kwatt("config", ".config");
    expect(stdout).toContain(`CONFIG_N=${value}\n`);
  });

  test("a menu that is visible if m keeps its heading without modules", async () => {
    const Kconfig = 'menu "Odd"\n\tvisible if m\nconfig A\n\tbool "a"\nendmenu\n';
    const { stdout } = await project({ ...kernelTreeFiles(), Kconfig, ".config": "" }).kwatt("config", ".config");
    expect(stdout).toContain("# Odd\n#\n# end of Odd\n");
  });

  test.for([
    [{ ".config": "CONFIG_A=y\n" }, [], "No kernel tree"],
    [{ ...toyKernel(), ".config": "CONFIG_A=y\n" }, ["--arch", "vax"], 'no architecture "vax"'],
    [{ ...toyKernel(), ".config": "<configuration/>\n" }, [], "is not a kernel config"],
  ] as const)("refuses what it cannot do: %#", async ([files, options, message]) => {
    const { exitCode, stdout, stderr } = await project(files).kwatt("config", ".config", ...options);
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" });
    expect(stderr).toContain(message);
  });
});

describe("kwatt why and doc", () => {
  const run = (...args: string[]) =>
    project({ ...toyKernel(), ".config": `${configHeader()}CONFIG_NO_HZ_IDLE=y\n` }).kwatt(...args);

  test("explains, and proposes", async () => {
    expect((await run("why", "CONFIG_SENSOR=m")).stdout).toBe(`CONFIG_SENSOR is n because it depends on BUS (now n).

To make it m, set:
  CONFIG_MODULES=y
  CONFIG_BUS=y
  CONFIG_SENSOR=m

That also changes:
  CONFIG_HELPER: n -> y
  CONFIG_CRC: n -> m
`);
  });

  test.for([
    ["ENERGY_MODEL", "n", { SMP: "y", CPU_FREQ: "y", ENERGY_MODEL: "y" }],
    ["HELPER=y", "n", { BUS: "y", SENSOR: "y" }],
    ["HZ_PERIODIC=y", "n", { NO_HZ_IDLE: "n", HZ_PERIODIC: "y" }],
    ["NR_CPUS=16", "8", { NR_CPUS: "16" }],
    ["PRINTK=y", "y", {}],
  ] as const)("%s as JSON", async ([goal, value, changes]) => {
    expect(JSON.parse((await run("why", goal, "--json")).stdout)).toMatchObject({
      schema: 1,
      symbol: goal.split("=")[0],
      value,
      possible: true,
      changes: Object.entries(changes).map(([symbol, to]) => ({ symbol, value: to })),
    });
  });

  test.for([
    ["ARM_ONLY_DRIVER=y", 1, "arm64 has no ARM_BOARD"],
    ["ARM_BOARD=y", 1, "exists only on arm"],
    ["NR_CPUS=99", 1, "must be from 2 to 64"],
    ["FANCY=y", 0, "if the toolchain allows"],
    ["SMP=m", 2, "takes y or n"],
    ["SUSPND", 2, "Did you mean SUSPEND?"],
  ] as const)("%s exits with %i", async ([goal, code, text]) => {
    const { exitCode, stdout, stderr } = await run("why", goal);
    expect(stdout + stderr).toContain(text);
    expect(exitCode).toBe(code);
  });

  test("doc prints the hover", async () => {
    expect((await run("doc", "CONFIG_ENERGY_MODEL")).stdout).toContain("Tells the scheduler");
    expect((await run("doc", "CONFIG_ABSENT")).exitCode).toBe(1);
  });
});

describe.skipIf(process.platform === "win32")("probes", () => {
  afterEach(() => vi.unstubAllEnvs());

  /** A tree whose probes count their runs in a file outside it. */
  function probed() {
    const outside = project();
    vi.stubEnv("XDG_CACHE_HOME", outside.path("cache"));
    const Kconfig = `first := $(shell,echo run >>${outside.path("runs")}; touch litter; printf 'a\\nb\\n')
config A\n\tstring\n\tdefault "$(shell,echo $(first) $(CC); cat $(srctree)/note)"\n`;
    const files = Object.entries({ ...kernelTreeFiles(), Kconfig, note: "c", ".config": configHeader() });
    const tree = project(Object.fromEntries(files.map(([name, text]) => [`my tree/${name}`, text])), { probe: true });
    const runs = () =>
      existsSync(outside.path("runs")) ? readFileSync(outside.path("runs"), "utf8").split("\n").length - 1 : 0;
    return { ...tree, runs, Kconfig };
  }

  test("run only when allowed, once, and leave nothing in the tree", async () => {
    const { kwatt, runs, path } = probed();
    const before = readdirSync(path("my tree"));
    await kwatt("config", "my tree/.config");
    await kwatt("check", "my tree");
    expect(runs()).toBe(0);
    for (let time = 0; time < 2; time++) {
      expect((await kwatt("config", "my tree/.config", "--probe")).stdout).toContain('CONFIG_A="a b gcc c"');
    }
    expect(runs()).toBe(1);
    expect(readdirSync(path("my tree"))).toEqual(before);
    vi.stubEnv("CROSS_COMPILE", "aarch64-");
    expect((await kwatt("config", "my tree/.config", "--probe")).stdout).toContain("aarch64-gcc");
  });

  test("fill the variables that the top Makefile gets from a tool", async () => {
    const Kconfig = 'config PAHOLE_VERSION\n\tint\n\tdefault "$(PAHOLE_VERSION)"\n';
    const script = "scripts/pahole-version.sh";
    const { kwatt, path } = project({
      ...kernelTreeFiles("7.3"),
      Kconfig,
      [script]: "echo 130",
      ".config": configHeader(),
    });
    chmodSync(path(script), 0o755);
    vi.stubEnv("XDG_CACHE_HOME", path("cache"));
    expect((await kwatt("config", ".config", "--probe")).stdout).toContain("CONFIG_PAHOLE_VERSION=130");
  });

  test("never run text that is not saved", () => {
    const { service, workspace, runs, path, Kconfig } = probed();
    workspace.files.setBuffer(path("my tree/Kconfig"), Kconfig + Kconfig.replace("echo run", "echo typed"));
    service.findings(path("my tree/.config"));
    expect(runs()).toBe(1);
  });

  test("are stopped at the time limit", () => {
    const answers = new Map();
    const { root } = project();
    const batch = { commands: ["sleep 600", `touch ${join(root, "late")}`], root, environment: process.env };
    const answer = (command: string, output?: string) => answers.set(command, output);
    runToEnd(runProbes({ ...batch, commands: ["sleep 600"], deadline: performance.now() + 50, answer }));
    runToEnd(runProbes({ ...batch, deadline: 0, answer }));
    expect([...answers.values()]).toEqual([undefined, undefined]);
    expect(readdirSync(root)).toEqual([]);
  });
});
