import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Service } from "../../../server/src/features/service";
import { describeAttribute, listAttributes } from "../../../server/src/features/sysfs/lookUp";
import { textOf } from "../../../server/src/text/source";
import { kernelFor } from "../../../server/src/workspace/kernel";
import { sysfsDocsOf } from "../../../server/src/workspace/kernelDocs";
import { Workspace } from "../../../server/src/workspace/workspace";
import { scopesOf } from "../../support/grammar";
import { expectFindings, withCursor } from "../../support/marked";
import { newService, project } from "../../support/project";
import { documentedTree } from "./tree";

const CPU = "/sys/devices/system/cpu";
const inTree = { files: documentedTree };

function hover(name: string, marked: string, options = {}) {
  const { service, file, offset } = withCursor(name, marked, options);
  return service.hover(file, offset)?.markdown;
}

function completions(name: string, marked: string, options = {}) {
  const { service, file, offset } = withCursor(name, marked, options);
  return service.completions(file, offset);
}

const labels = (...args: Parameters<typeof completions>) => completions(...args).map(({ label }) => label);

describe("hover", () => {
  test.each([
    ["a.sh", `cat ${CPU}/cpu0/cpufreq/scaling_max‸_freq`],
    ["a.sh", `F=${CPU}/cpu$1/cpufreq/scaling_max_freq\ncat $‸F`],
    ["a.sh", 'cat "$CPUD"/cpu*/cpufreq/scaling_max‸_freq'],
    ["a.sh", `# See ${CPU}/cpufreq/policyX/scaling_max‸_freq.`],
    ["a.rules", 'SUBSYSTEM=="cpu", ATTR{cpufreq/scaling_max‸_freq}="1"'],
    ["sysfs.conf", "devices/system/cpu/cpu0/cpufreq/scaling_max‸_freq = 1"],
    ["a.c", `snprintf(p, n, "${CPU}/cpu%u/cpufreq/scaling_max‸_freq\\n", cpu);`],
    ["a.c", 'read(CPUS "cpu%d/cpufreq/scaling_max‸_freq");'],
    ["a.py", `open(f"${CPU}/cpu{n}/cpufreq/scaling_max‸_freq")`],
    ["a.md", "Lower `scaling_max‸_freq` first."],
    ["a.md", `See **${CPU}/cpu<N>/cpufreq/scaling_max‸_freq**.`],
    ["a.rst", `\`\`${CPU}/cpuX/cpufreq/scaling_max‸_freq\`\``],
  ])("%s: %s", (name, marked) => {
    expect(hover(name, marked)).toMatch(/scaling_max_freq[^]*Read-write · an integer in kHz · needs `CONFIG_CPU_FREQ`/);
  });

  test.each([
    ["a.c", "/* cpufreq */ int scaling_max‸_freq;"],
    ["a.md", "cpufreq has a `na‸me`"],
    ["a.sh", "cat /sys/kernel/no‸thing"],
  ])("none in %s: %s", (name, marked) => {
    expect(hover(name, marked)).toBeUndefined();
  });

  test("a written value is explained", () => {
    expect(hover("a.sh", `echo 1416‸000 > ${CPU}/cpu0/cpufreq/scaling_max_freq`)).toContain("`1416000` is 1.416 GHz.");
  });

  test("the guide's text replaces the ABI's catch-all, and both ways link to the line", () => {
    const { service, file, offset } = withCursor("a.sh", `cat ${CPU}/cpu0/cpufreq/scaling_gov‸ernor`, inTree);
    const { markdown } = service.hover(file, offset);
    expect(markdown).toMatch(/Who \*steers\* the policy\.[^]*cpufreq\.rst#L4\)/);
    expect(markdown).not.toContain("Anything about frequency");
    expect(service.definitions(file, offset).map(textOf)).toEqual(["``scaling_governor``"]);
  });

  test("the catalogue answers while the ABI files are being read", () => {
    const { path } = project({ ...documentedTree, "a.sh": "cat /sys/power/state" });
    const service = new Service(new Workspace({ logFailure: expect.unreachable, run: () => undefined }));
    expect(service.hover(path("a.sh"), 10).markdown).toContain("sleep state");
  });

  test("every path of a booted kernel's capture has facts of its own, with no tree", () => {
    const service = newService();
    const capture = readFileSync("test/fixtures/reference/cases/clean.6.12.capture", "utf8");
    const paths = capture.match(/^\/.*\/\w+(?=:[^/]*$)/gm);
    expect(paths.length).toBe(capture.match(/^\//gm).length);
    for (const path of paths) {
      expect(service.describe("/", path), path).toMatch(
        new RegExp(`/${path.split("/").at(-1)}\`[^]+Read-(only|write)`),
      );
    }
  });

  test("a kernel parameter has our facts and the tree's text", () => {
    expect(hover("cmdline.txt", "cpuidle.o‸ff=1", inTree)).toMatch(/no idle driver[^]*Sends cpuidle home\.[^]*#L1\)/);
    expect(hover("cmdline.txt", "widget_‸a=1", inTree)).toContain("Shared by both.  \nFormat: \\<int\\>");
    expect(hover("cmdline.txt", "snd.cha‸tty", inTree)).toContain("Talks more.");
    expect(hover("cmdline.txt", "snd.ot‸her=1", inTree)).toContain("of the module `snd`");
  });

  test("Energy Model names have the tree's kernel-doc, or their replacement", () => {
    expect(hover("a.c", "pd = em_cpu‸_get(0);", inTree)).toContain(
      "```c\nstruct em_perf_domain *em_cpu_get(int cpu)\n```\n\nFind a domain\n\n- `cpu`: Which CPU, by number\n\nLooks `cpu` up.",
    );
    expect(hover("a.c", "em_register‸_perf_domain(m, 1, cb);", inTree)).toContain("Use `em_dev_register_perf_domain`");
    expect(hover("a.c", "em_table‸_alloc(pd);", { settings: { kernelVersion: "6.1" } })).toContain("Not in Linux 6.1");
    expect(hover("a.c", "struct extent_map_tree *em_tr‸ee;", inTree)).toBeUndefined();
  });
});

describe("completion", () => {
  test("of a path, through variables and links", () => {
    expect(labels("a.sh", `P=${CPU}/cpu0/cpufreq\ncat $P/‸`)).toEqual(
      expect.arrayContaining(["scaling_governor", "stats"]),
    );
    expect(labels("a.sh", "cat /sys/‸")).toEqual(expect.arrayContaining(["devices", "power", "class"]));
    expect(labels("a.rules", 'SUBSYSTEM=="pci", ATTR{power/‸}="auto"')).toContain("control");
    expect(labels("a.sh", `cat ${CPU}/cpu0/cpufreq/‸`, inTree)).toContain("scaling_novelty");
    expect(labels("a.sh", "cat /sys/class/widget/widget0/‸", inTree)).toEqual(["power", "spin_up", "spin_down"]);
  });

  test("replaces the name, and leaves a tab stop for an index", () => {
    const state = completions("a.sh", `cat ${CPU}/cpu0/cpuidle/st‸a`).find(({ label }) => label === "stateN");
    expect([state.text, textOf(state.replaces)]).toEqual(["state${1:0}/", "sta"]);
  });

  test.each([
    ["a.sh", "echo ‸ > /sys/power/mem_sleep"],
    ["a.sh", 'echo "s‸" | sudo tee /sys/power/mem_sleep'],
    ["a.sh", "MODE=‸\necho $MODE > /sys/power/mem_sleep"],
    ["init.rc", "on boot\n write /sys/power/mem_sleep ‸"],
    ["a.conf", "w /sys/power/mem_sleep - - - - ‸"],
    ["sysfs.conf", "power/mem_sleep = ‸"],
    ["cmdline.txt", "quiet mem_sleep_default=‸"],
  ])("of a value in %s: %s", (name, marked) => {
    expect(labels(name, marked)).toEqual(["s2idle", "shallow", "deep"]);
  });

  test("of a parameter's name", () => {
    expect(labels("extlinux.conf", "append quiet ‸", inTree)).toEqual(expect.arrayContaining(["idle", "widget_a"]));
    expect(labels("extlinux.conf", "label ‸\nappend quiet")).toEqual([]);
  });
});

test("hints show numbers in their units", () => {
  const text = `F=1800000\nfor f in 600000 "$F"; do echo $f > ${CPU}/cpu0/cpufreq/scaling_setspeed; done
echo "85000" > /sys/class/thermal/thermal_zone0/trip_point_0_temp; echo 1 > ${CPU}/cpu1/online`;
  const { service, path } = project({ "a.sh": text });
  const hints = service.hints(path("a.sh")).toSorted((a, b) => a.offset - b.offset);
  expect(hints.map(({ offset, label }) => `${text.slice(offset - 6, offset)} ${label}`)).toEqual([
    "800000 (= 1.8 GHz)",
    "600000 (= 600 MHz)",
    '85000" (= 85 °C)',
  ]);
});

describe("kwatt doc", () => {
  test.each([
    ["/sys/class/widget/widget3/spin_down", "How the widget spins, in turns <per> second."],
    ["/sys/devices/platform/soc/1000.w/widget/widget3/spin_up", "sysfs-widgets:6 · testing · since Linux 5.7"],
    ["/sys/class/widget/a/b/c/spin_up", "sysfs-widgets:7"],
    ["/sys/class/widget/widget3/colour", "Some widget setting."],
    [`${CPU}/cpufreq/policy4/other`, "Anything about frequency."],
    [`${CPU}/cpufreq/ondemand/up_threshold`, "Ondemand's own threshold."],
    [`${CPU}/cpu1/cpufreq/ondemand/up_threshold`, "Ondemand's own threshold."],
    ["up_threshold", "conservative/up_threshold"],
    ["power/control", "runtime PM"],
    ["cpuidle.off", "Sends cpuidle home."],
    ["resume", "(kernel parameter)"],
    ["intel_idle.max_cstate=0", "hands over to the ACPI idle driver"],
    ["intel_pstate=disabled", 'Did you mean "disable"?'],
    ["em_cpu_get()", "Find a domain"],
  ])("%s", async (name, expected) => {
    const { exitCode, stdout } = await project(documentedTree).kwatt("doc", name);
    expect(stdout).toContain(expected);
    expect(stdout).not.toMatch(/`|\*\*|\\|file:/);
    expect(exitCode).toBe(0);
  });

  test.each(["/sys/nothing/here", "no-such-thing", "em_nothing", ""])("has nothing for '%s'", async (name) => {
    expect(await project(documentedTree).kwatt("doc", name)).toMatchObject({ exitCode: 1, stdout: "" });
  });
});

describe("ABI files", () => {
  test("fields, tags and duplicates are checked", () => {
    const marked = `What:		/sys/class/widget/*/*
     		^^^^^^^^^^^^^^^^^^^^^ abi-duplicate-entry
Date:		May 2020
Contcat:	list@example.org
^^^^^^^ abi-unknown-tag
Contact:	list@example.org
Description:	Note: this is text.

What:		/sys/a
     		^^^^^^ abi-missing-field
Date:		May 2020
Contact:	list@example.org

What:		/sys/a
     		^^^^^^ abi-duplicate-entry
Date:		May 2020
Contact:	list@example.org
Description:	Again.`;
    expectFindings("Documentation/ABI/testing/sysfs-new", marked, inTree);
  });

  test("the outline has every name", () => {
    const { service, path } = project(documentedTree);
    const outline = service.outline(path("Documentation/ABI/testing/sysfs-widgets"));
    expect(outline.map(({ span }) => span.file.lineAt(span.start) + 1)).toEqual([1, 6, 7, 14]);
  });
});

test("the ABI grammar marks tags, placeholders and literals", async () => {
  const text = "What:\t/sys/cpuX/<name>\n\t/sys/b\nDate:\tMay 2020\nDescription:\n\t(RO) Reads ``on``. Date: no";
  expect(await scopesOf("kernel-abi", text)).toMatchObject({
    What: "keyword.control",
    X: "variable.parameter",
    "<name>": "variable.parameter",
    "/sys/b": "entity.name.function",
    Date: "entity.name.tag",
    "May 2020": "constant.numeric",
    "(RO)": "storage.modifier",
    "``on``": "markup.inline.raw",
  });
});

test("the searchable list has ours and the tree's, and each entry has a page", () => {
  const { workspace, root } = project(documentedTree);
  const docs = sysfsDocsOf(workspace, kernelFor(workspace, root));
  const paths = listAttributes(docs).map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(["/sys/power/state", "/sys/class/widget/*/*"]));
  expect(paths.filter((path) => !describeAttribute(docs, path)?.startsWith(`**\`${path}\`**`))).toEqual([]);
});
