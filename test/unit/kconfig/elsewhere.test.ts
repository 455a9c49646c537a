import { describe, expect, test } from "vitest";
import { applyFix, expectFindings, withCursor } from "../../support/marked";
import { project } from "../../support/project";
import { configHeader, toyKernel } from "../../support/toyKernel";

const lines = (text: string) =>
  text
    .split(" ")
    .map((line) => `CONFIG_${line}\n`)
    .join("");
const VENDOR_OPTIONS = Array.from({ length: 30 }, (_, i) => `CONFIG_VENDOR_THING_${i}=y\n`).join("");

/** Files outside a tree that is named in the settings. Its `.config` is for arm64, with nothing on. */
function besideTree(files: Record<string, string>) {
  const tree = { ...toyKernel(), ".config": configHeader() };
  const created = project({
    ...Object.fromEntries(Object.entries(tree).map(([name, text]) => [`linux/${name}`, text])),
    ...files,
  });
  const { service, workspace, path } = created;
  workspace.configure({ kernelRoot: path("linux") });
  const findings = (name = Object.keys(files)[0]) =>
    service.findings(path(name)).filter(({ severity }) => severity !== "hint");
  const base = (name = Object.keys(files)[0]) =>
    service.choices(path(name)).find(({ title }) => title === "Base config")?.current;
  return { ...created, findings, base, codes: (name?: string) => findings(name).map(({ code }) => code) };
}

describe("a config in force is not the base of a fragment", () => {
  test.for([
    ["layer/power.cfg", "ARM_BOARD=y ENERGY_MODEL=y", /is for arm64, and the options in this file belong to arm\./],
    ["layer/driver.cfg", "ARM_ONLY_DRIVER=y ENERGY_MODEL=y", /belong to arm\./],
    ["linux-acme_6.6/power.cfg", "ENERGY_MODEL=y", /is for Linux 6\.12, and this file is for 6\.6/],
  ] as const)("that contradicts it: %s", ([name, text, reason]) => {
    const { findings, base, service, path } = besideTree({ [name]: lines(text) });
    expect(findings().map(({ severity }) => severity)).toEqual(["info"]);
    expect(base()).toBe("none");
    expect(service.findings(path(name))[0].message).toMatch(name.includes("6.6") ? /for Linux 6\.6/ : reason);
  });

  test("unless it agrees, or is picked", () => {
    expect(besideTree({ "power.cfg": lines("ENERGY_MODEL=y") }).codes()).toEqual(["config-unmet-dependency"]);
    const { codes, workspace, path } = besideTree({ "power.cfg": lines("ARM_BOARD=y") });
    workspace.choose(`base:${path("power.cfg")}`, path("linux/.config"));
    expect(codes()).toEqual(["config-unknown-symbol"]);
  });
});

describe("the role comes from the file", () => {
  const BASICS = lines("EXPERT=y MODULES=y NET=y TMPFS=y");
  test.for([
    [
      "config/kernel/linux-acme-current.config",
      `# Armbian defconfig generated with 6.12\n${lines("SMP=y")}`,
      undefined,
    ],
    ["kernel-aarch64-fedora.config", `# arm64\n${lines("SMP=y")}`, undefined],
    ["board/acme/linux.config", BASICS + lines("SMP=y SWAP=y"), undefined],
    ["board/acme/linux.fragment", BASICS + lines("SMP=y SWAP=y"), ".config"],
    ["config-6.12", lines("SMP=y"), ".config"],
    ["big.cfg", BASICS + lines("SMP=y").repeat(1500), undefined],
    ["board/acme/linux-extras.config", lines("SMP=y"), ".config"],
  ])("%s", ([name, text, base]) => {
    expect(besideTree({ [name]: text }).base()).toBe(base);
  });

  test("OpenWrt's layers lie on each other, and without the generic one nothing is assumed", () => {
    const [generic, target, subtarget] = ["generic", "acme", "acme/big"].map(
      (name) => `target/linux/${name}/config-6.12`,
    );
    const files = { [subtarget]: lines("ARM64=y ENERGY_MODEL=y"), [target]: lines("CPU_FREQ=y") };
    expect(besideTree(files).codes()).toEqual([]);
    expect(besideTree({ ...files, [generic]: lines("SMP=y") }).codes()).toEqual([]);
    const broken = besideTree({ ...files, [subtarget]: lines("CPU_FREQ=n ENERGY_MODEL=y"), [generic]: lines("SMP=y") });
    expect(broken.base()).toBe("../target/linux/generic/config-6.12 + ../target/linux/acme/config-6.12");
    expect(broken.codes()).toContain("config-unmet-dependency");
  });

  test("a GKI fragment lies on gki_defconfig, and its variant on both", () => {
    const { codes, base } = besideTree({
      "linux/arch/arm64/configs/vendor/soc_consolidate.config": lines("ENERGY_MODEL=y"),
      "linux/arch/arm64/configs/vendor/soc_GKI.config": lines("CPU_FREQ=y"),
      "linux/arch/arm64/configs/gki_defconfig": lines("SMP=y"),
    });
    expect(codes()).toEqual([]);
    expect(base("linux/arch/arm64/configs/vendor/soc_GKI.config")).toBe("arch/arm64/configs/gki_defconfig");
  });

  test("a recipe's .cfg lies on its defconfig and the other fragments", () => {
    const files = { "files/eas.cfg": lines("ENERGY_MODEL=y"), "files/defconfig": lines("ARM64=y SMP=y") };
    expect(besideTree(files).codes()).toEqual(["config-unmet-dependency"]);
    expect(besideTree({ ...files, "files/freq.cfg": lines("CPU_FREQ=y") }).codes()).toEqual([]);
  });
});

describe("a config for another kernel", () => {
  const OLD = lines("ARM64=y THERMAL=y THERMAL_GOV_POWER_ALLOCATOR=y SENSOR=y");

  test.for([
    ["config-phone.aarch64", configHeader("arm64", "4.14.180") + OLD],
    ["linux/.config", configHeader("arm64", "4.14.180") + OLD],
    ["linux-acme.config", `# Armbian defconfig generated with 4.14\n${OLD}`],
  ])("%s gets one note", ([name, text]) => {
    const { service, path } = besideTree({ [name]: text });
    const [note, ...rest] = service.findings(path(name));
    expect(rest).toEqual([]);
    expect(note.message).toMatch(/for Linux 4\.14, and the tree is 6\.12.*drop or change 3 lines/);
    expect(service.hints(path(name)).length > 0).toBe(name === "linux/.config");
  });

  test("and still the findings that hold for its version", () => {
    const text = `# Armbian defconfig generated with 6.6\n${lines("CPU_FREQ=n CPUFREQ_DT=y")}`;
    expect(besideTree({ "a.config": text }).codes()).toEqual(["config-unmet-dependency", "config-other-kernel"]);
  });

  test.for([
    ['BR2_LINUX_KERNEL_CUSTOM_VERSION_VALUE="6.12.9"', /CONFIG_SENSOR will be n/],
    ['BR2_LINUX_KERNEL_CUSTOM_VERSION_VALUE="5.15.1"', /for Linux 5\.15/],
    ["BR2_LINUX_KERNEL_CUSTOM_GIT=y", /Buildroot/],
  ] as const)("Buildroot's is for the kernel that its defconfig names: %s", ([line, message]) => {
    const { findings } = besideTree({
      "br/board/acme/linux.fragment": lines("SENSOR=y"),
      "br/configs/acme_defconfig": `${line}\nBR2_LINUX_KERNEL_CONFIG_FRAGMENT_FILES="board/acme/linux.fragment"\n`,
      "br/Config.in": "",
    });
    expect(findings().map((finding) => finding.message)).toEqual([expect.stringMatching(message)]);
  });

  test("a patched kernel's is judged only on the main power options", () => {
    const text = `# Armbian defconfig generated with 6.12\n${lines("ARM64=y SMP=y VENDOR_BUS=y SENSOR=y ENERGY_MODEL=y HIBERNATON=y")}`;
    expect(
      besideTree({ "a.config": text })
        .findings()
        .map(({ message }) => message),
    ).toEqual([
      expect.stringContaining("Did you mean CONFIG_HIBERNATION?"),
      expect.stringContaining("CONFIG_ENERGY_MODEL will be n"),
      expect.stringContaining("the tree has no VENDOR_BUS"),
    ]);
  });
});

test.for([
  ["uboot.fragment", lines("CMD_BOOTZ=y BOOTDELAY=1"), "U-Boot"],
  ["extra.config", lines("CMD_BOOTZ=y SMP=y"), "U-Boot"],
  ["recipes-bsp/u-boot/files/usb.cfg", lines("USB=y"), "U-Boot"],
  ["busybox.fragment", lines("WATCH=y"), "BusyBox"],
  ["shell.cfg", lines("ASH=y WATCH=y"), "BusyBox"],
  ["board_defconfig", `BR2_aarch64=y\n${lines("X=y")}`, "Buildroot"],
  ["config.nix", '{\n  CONFIG_PM = "y";\n  CONFIG_CPU_FREQ = "y";\n}\n', "not a"],
  ["all-unknown.config", VENDOR_OPTIONS, "options"],
])("%s is skipped, with a tree and without", async ([name, text, reason]) => {
  const { kwatt } = besideTree({ [name]: text, "other.config": lines("SUSPEND=y") });
  for (const tree of [[], ["--kernel", "linux"]]) {
    const { diagnostics, skipped } = JSON.parse((await kwatt("check", name, "other.config", "--json", ...tree)).stdout);
    expect({ diagnostics, skipped }).toEqual({
      diagnostics: [],
      skipped: [{ file: name, reason: expect.stringContaining(reason) }],
    });
  }
});

describe("with no tree", () => {
  test("cpuidle without a driver, and CPU_THERMAL without cpufreq cooling", () => {
    const text = `CONFIG_CPU_IDLE=y
^^^^^^^^^^^^^^^^^ config-cpuidle-without-driver
CONFIG_THERMAL=y
CONFIG_CPU_THERMAL=y
# CONFIG_CPU_FREQ_THERMAL is not set
^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-cpu-thermal-without-cpufreq-cooling`;
    expectFindings("config-board", configHeader() + text);
    expectFindings(
      "config-old",
      configHeader("arm64", "4.19") + lines("CPU_IDLE=y ARM_CPUIDLE=y THERMAL=y CPU_THERMAL=y"),
    );
  });

  test("text after a value, and repeats", () => {
    const findings = expectFindings(
      "a_defconfig",
      `CONFIG_SWAP=yCONFIG_CPU_IDLE_GOV_TEO=y
             ^^^^^^^^^^^^^^^^^^^^^^^^^ config-text-after-value
CONFIG_NR_CPUS=8 # enough
                 ^^^^^^^^ config-text-after-value
CONFIG_NAME="a # b" # kwatt-ignore config-set-twice
CONFIG_PM=y # why
            ^^^^^ config-text-after-value
CONFIG_PM=y
^^^^^^^^^^^ config-set-twice`,
    );
    expect(findings.map(({ severity }) => severity)).toEqual(["warning", "warning", "hint", "hint"]);
    expect(applyFix(findings[0].fixes!()[0])).toMatch(/^CONFIG_SWAP=y\nCONFIG_CPU_IDLE_GOV_TEO=y\n/);
  });

  test("the hover explains a power option", () => {
    const { service, file, offset } = withCursor("a.config", "# CONFIG_CPU_FREQ is not set\nCONFIG_CPUFREQ‸_DT=y\n");
    expect(service.hover(file, offset)?.markdown).toMatch(/generic driver[^]*`CPU_FREQ` \(\*\*off\*\*\)/);
  });
});

test("turning an option off is one finding on its line, with a fix that drops what follows", () => {
  const [finding] = expectFindings(
    ".config",
    `${configHeader()}CONFIG_SMP=y
# CONFIG_CPU_FREQ is not set
^^^^^^^^^^^^^^^^^^^^^^^^^^^^ config-unmet-dependency
# CONFIG_CPU_FREQ_DEFAULT_GOV_PERFORMANCE is not set
CONFIG_CPU_FREQ_DEFAULT_GOV_SCHEDUTIL=y
CONFIG_CPU_FREQ_GOV_SCHEDUTIL=y
CONFIG_ENERGY_MODEL=y
CONFIG_THERMAL_GOV_POWER_ALLOCATOR=y
`,
    { files: toyKernel(), ignore: ["hint"] },
  );
  expect(finding.message).toContain("CONFIG_CPU_FREQ is off, so the build drops or changes 4 lines");
  const [drop, undo] = finding.fixes!();
  expect(applyFix(drop)).toBe(`${configHeader()}CONFIG_SMP=y\n# CONFIG_CPU_FREQ is not set\n`);
  expect(applyFix(undo)).toContain("CONFIG_CPU_FREQ=y");
});
