import { describe, expect, test } from "vitest";
import { applyFix, expectFindings, type MarkedOptions } from "../../support/marked";
import { project } from "../../support/project";
import { configHeader, toyKernel } from "../../support/toyKernel";

const DEFCONFIG = "arch/arm64/configs/defconfig";
const check = (marked: string, options: MarkedOptions = {}, name = DEFCONFIG) =>
  expectFindings(name, marked, { ...options, files: { ...toyKernel(), ...options.files } });
const faults = (marked: string, name = DEFCONFIG, files = {}) => check(marked, { files, ignore: ["hint"] }, name);

describe("a value that will not stick", () => {
  test("names the dependency, and the fix adds it", () => {
    const [finding] = faults(`CONFIG_SMP=y
CONFIG_ENERGY_MODEL=y
^^^^^^^^^^^^^^^^^^^^^ config-unmet-dependency`);
    expect(finding.message).toBe("CONFIG_ENERGY_MODEL will be n, not y: it depends on CPU_FREQ (now n).");
    const [fix] = finding.fixes!();
    expect(fix.title).toBe(
      "Enable CONFIG_ENERGY_MODEL with its dependencies: CPU_FREQ=y (also turns on CPU_FREQ_DEFAULT_GOV_PERFORMANCE)",
    );
    expect(applyFix(fix)).toBe("CONFIG_SMP=y\nCONFIG_CPU_FREQ=y\nCONFIG_ENERGY_MODEL=y");
    faults(applyFix(fix));
  });

  test("the fix removes the lines that its side effects make untrue, and keeps CRLF", () => {
    const text = "# CONFIG_CRC is not set\r\nCONFIG_SENSOR=y\r\n";
    const { service, path } = project({ ...toyKernel(), [DEFCONFIG]: text });
    const [fix] = service.findings(path(DEFCONFIG))[0].fixes!();
    expect(applyFix(fix)).toBe("CONFIG_BUS=y\r\nCONFIG_SENSOR=y\r\n");
  });

  test("a module holds what depends on it to m", () => {
    const [finding] = faults(`CONFIG_MODULES=y
CONFIG_BUS=m
CONFIG_SENSOR=y
^^^^^^^^^^^^^^^ config-unmet-dependency`);
    expect(finding.message).toBe("CONFIG_SENSOR will be m, not y: it depends on BUS (now m).");
    expect(applyFix(finding.fixes!()[0])).toContain("CONFIG_BUS=y");
  });

  test("a hidden prompt keeps its default", () => {
    const [finding] = faults(`# CONFIG_PRINTK is not set
^^^^^^^^^^^^^^^^^^^^^^^^^^ config-unmet-dependency`);
    expect(finding.message).toContain("its prompt depends on EXPERT");
    expect(finding.fixes!()[0].title).toBe("Disable CONFIG_PRINTK with EXPERT=y");
  });

  test("with no way, the fix says what blocks it", () => {
    const [finding] = faults(`CONFIG_ARM_ONLY_DRIVER=y
^^^^^^^^^^^^^^^^^^^^^^^^ config-unmet-dependency`);
    expect(finding.fixes!()[0].title).toBe(
      "Remove this line. It cannot be y: ARM_ONLY_DRIVER depends on ARM_BOARD; arm64 has no ARM_BOARD",
    );
  });

  test("a select, no prompt, and no modules", () => {
    const findings = faults(`CONFIG_BUS=y
CONFIG_SENSOR=m
^^^^^^^^^^^^^^^ config-modules-off
# CONFIG_CRC is not set
^^^^^^^^^^^^^^^^^^^^^^^ config-overridden-by-select
# CONFIG_NO_HZ_COMMON is not set
^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-no-prompt`);
    expect(findings[1].message).toBe("CONFIG_CRC will be y, not n: it is selected by SENSOR.");
    expect(applyFix(findings[1].fixes!()[0])).not.toContain("CONFIG_SENSOR");
  });

  test("of two members of a choice the earlier loses", () => {
    const [finding] = faults(`CONFIG_HZ_PERIODIC=y
^^^^^^^^^^^^^^^^^^^^ config-choice-conflict
CONFIG_NO_HZ_IDLE=y`);
    expect(applyFix(finding.fixes!()[0])).toBe("CONFIG_HZ_PERIODIC=y\n# CONFIG_NO_HZ_IDLE is not set");
  });

  test("turning off a choice's default works in 6.12, but not in 6.1", () => {
    faults("# CONFIG_NO_HZ_IDLE is not set");
    faults(
      "# CONFIG_NO_HZ_IDLE is not set\n^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-choice-conflict",
      DEFCONFIG,
      toyKernel("6.1"),
    );
  });

  test.for([
    ["6.12", "64"],
    ["6.8", "64"],
    ["6.7", "8"],
  ])("a number out of range in %s becomes %s", ([version, result]) => {
    const [finding] = faults(
      "CONFIG_NR_CPUS=500\n               ^^^ config-out-of-range",
      DEFCONFIG,
      toyKernel(version),
    );
    expect(finding.message).toBe(`CONFIG_NR_CPUS must be in the range 2 to 64, so it will be ${result}.`);
  });
});

test("lines that the build cannot use", () => {
  const findings = faults(`CONFIG_SMP = y
^^^^^^^^^^^^^^ config-malformed-line
#CONFIG_SWAP is not set
^^^^^^^^^^^^^^^^^^^^^^^ config-malformed-line
# CONFIG_BUS is not set # why
^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-malformed-line
CONFIG_EXPERT=m
              ^ config-wrong-type
CONFIG_NR_CPUS=0x10
               ^^^^ config-wrong-type
CONFIG_HOSTNAME=box
                ^^^ config-wrong-type
CONFIG_ENERGY_MODLE=y
^^^^^^^^^^^^^^^^^^^ config-unknown-symbol
CONFIG_ARM_BOARD=y
^^^^^^^^^^^^^^^^ config-unknown-symbol
CONFIG_SUSPEND=y
# CONFIG_SUSPEND is not set
^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-set-twice
#CONFIG_CRC=y
# CONFIG_CRC=y
CONFIG_CRC=y # only the first letter counts`);
  expect(findings.slice(0, 7).map(({ fixes }) => fixes!()[0].edits[0].text)).toEqual([
    ...["CONFIG_SMP=y", "# CONFIG_SWAP is not set", "# why\n# CONFIG_BUS is not set", "CONFIG_EXPERT=y"],
    ...["CONFIG_NR_CPUS=16", 'CONFIG_HOSTNAME="box"', "CONFIG_ENERGY_MODEL"],
  ]);
  expect(findings[7].message).toContain("exists only on arm,");
});

describe("the toolchain's answers", () => {
  test("an unknown causes no diagnostic", () => {
    check("CONFIG_FANCY=y");
  });

  test("a .config gives them away, a no by leaving the line out", () => {
    const written = `${configHeader()}CONFIG_CC_IS_GOOD=y\n`;
    const dropped = "CONFIG_FANCY=y\n^^^^^^^^^^^^^^ config-unmet-dependency";
    faults(written + dropped, ".config");
    faults(dropped, DEFCONFIG, { ".config": written });
    faults(`${written}CONFIG_CC_IS_FANCY=y\nCONFIG_FANCY=y`, ".config");
  });

  test.for([
    ["arm64", "6.11"],
    ["arm", "6.12"],
  ])("but not a .config for %s %s", ([arch, release]) => {
    faults("CONFIG_FANCY=y", DEFCONFIG, { ".config": `${configHeader(arch, release)}CONFIG_CC_IS_GOOD=y\n` });
  });
});

describe("a fragment", () => {
  const FRAGMENT = "kernel/configs/eas.config";

  test("with no base gets only what needs none", () => {
    faults(
      `CONFIG_ENERGY_MODEL=y
CONFIG_ARM_BOARD=y
# CONFIG_CRC is not set
CONFIG_NR_CPUS=1
               ^ config-out-of-range
CONFIG_HELPER=y
^^^^^^^^^^^^^^^ config-no-prompt
# CONFIG_SWAP is not set
CONFIG_HIBERNATION=y
^^^^^^^^^^^^^^^^^^^^ config-unmet-dependency`,
      FRAGMENT,
    );
  });

  test("lies on the tree's .config until another base is picked", () => {
    const { service, workspace, path } = project({
      ...toyKernel(),
      ".config": `${configHeader()}CONFIG_SMP=y\n# CONFIG_CPU_FREQ is not set\n`,
      [DEFCONFIG]: "CONFIG_SMP=y\nCONFIG_CPU_FREQ=y\n",
      [FRAGMENT]: "CONFIG_ENERGY_MODEL=y\n",
    });
    const errors = () => service.findings(path(FRAGMENT)).filter(({ severity }) => severity === "error");
    const [base] = service.choices(path(FRAGMENT));
    expect(base).toMatchObject({ key: `base:${path(FRAGMENT)}`, current: ".config" });
    expect(base.options().map(({ value }) => value)).toEqual([path(".config"), path(DEFCONFIG), "none"]);
    expect(applyFix(errors()[0].fixes!()[0])).toBe("CONFIG_CPU_FREQ=y\nCONFIG_ENERGY_MODEL=y\n");
    for (const pick of [path(DEFCONFIG), "none"]) {
      workspace.choose(base.key, pick);
      expect(errors()).toEqual([]);
    }
    expect(service.lenses(path(FRAGMENT)).at(-1)).toMatchObject({
      title: "Base config: none",
      action: { kind: "choose" },
    });
  });
});

describe("power advice", () => {
  test("cpufreq with no driver, and an Energy Model with no schedutil", () => {
    check(`CONFIG_SMP=y
CONFIG_CPU_FREQ=y
^^^^^^^^^^^^^^^^^ config-cpufreq-without-driver
CONFIG_ENERGY_MODEL=y
^^^^^^^^^^^^^^^^^^^^^ config-energy-model-without-schedutil
CONFIG_PM_DEBUG=y
^^^^^^^^^^^^^^^^^ config-debug-option`);
  });

  test("a default governor that rules out EAS", () => {
    const [finding] = check(`CONFIG_SMP=y
CONFIG_CPU_FREQ=y
CONFIG_CPUFREQ_DT=y
CONFIG_CPU_FREQ_DEFAULT_GOV_PERFORMANCE=y
^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-governor-rules-out-eas
CONFIG_CPU_FREQ_GOV_SCHEDUTIL=y
CONFIG_ENERGY_MODEL=y`);
    check(applyFix(finding.fixes!()[0]));
  });

  test("an idle governor that does not suit the tick", () => {
    const mark = (line: string) => `${line}\n${"^".repeat(line.length)} config-idle-governor-tick-mode`;
    check(`CONFIG_CPU_IDLE=y\n${mark("CONFIG_CPU_IDLE_GOV_LADDER=y")}`);
    check(`CONFIG_CPU_IDLE=y\nCONFIG_HZ_PERIODIC=y\n${mark("CONFIG_CPU_IDLE_GOV_MENU=y")}`);
    check("CONFIG_CPU_IDLE=y\nCONFIG_HZ_PERIODIC=y\nCONFIG_CPU_IDLE_GOV_MENU=y\nCONFIG_CPU_IDLE_GOV_LADDER=y");
  });

  test("with no tree, what is broken is a warning", () => {
    const findings = expectFindings(
      "config-6.12.0",
      `${configHeader()}CONFIG_HIBERNATION=y
^^^^^^^^^^^^^^^^^^^^ config-hibernation-without-swap
CONFIG_THERMAL_GOV_POWER_ALLOCATOR=y
^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-power-allocator-without-energy-model
CONFIG_ANYTHING = y
^^^^^^^^^^^^^^^^^^^ config-malformed-line`,
    );
    expect(findings.map(({ severity }) => severity)).toEqual(["warning", "warning", "error"]);
  });
});

test("a missing part of the tree is said once, and nothing is concluded from it", () => {
  const files = { "arch/arm64/Kconfig": 'source "arch/arm64/Kconfig.gone"\n' };
  check("CONFIG_GONE=y\n^^^^^^^^^^^^^ config-tree-incomplete\nCONFIG_ARM_ONLY_DRIVER=y", { files });
});

test.for([
  ["app.config", '<?xml version="1.0"?>\n<configuration>\nCONFIG_X = y\n</configuration>\n'],
  ["setup.cfg", "[metadata]\nname = thing\n"],
  ["buildroot/configs/board_defconfig", "BR2_aarch64=y\nBR2_LINUX_KERNEL=y\n"],
  [
    "busybox.config",
    "#\n# Automatically generated make config: don't edit\n# Busybox version: 1.36.1\n#\nCONFIG_LS=y\n",
  ],
  [
    "u-boot/.config",
    "#\n# Automatically generated file; DO NOT EDIT.\n# U-Boot 2024.01 Configuration\n#\nCONFIG_SPL=y\n",
  ],
  ["u-boot/configs/board_defconfig", "CONFIG_ARM=y\nCONFIG_SPL=y\nCONFIG_PM_DEBUG=y\n"],
  [
    "loose/board_defconfig",
    ["SPL", "CMD_USB", "CMD_MMC", "DM_GPIO", "ENV_SIZE", "SMP"].map((name) => `CONFIG_${name}=y\n`).join(""),
  ],
  ["linux/include/config/auto.conf", `${configHeader()}CONFIG_HOSTNAME=box\n`],
])("another project's %s, open beside a kernel, raises nothing", ([name, text]) => {
  const linux = Object.fromEntries(Object.entries(toyKernel()).map(([path, content]) => [`linux/${path}`, content]));
  const { service, workspace, path } = project({ ...linux, "u-boot/Kconfig": "", [name]: text });
  workspace.configure({}, [{ path: path("linux"), settings: {} }]);
  expect(service.findings(path(name))).toEqual([]);
  expect(service.lenses(path(name))).toEqual([]);
});
