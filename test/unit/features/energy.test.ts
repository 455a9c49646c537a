/** Figures are those of the reference captures, unless worked out in a comment. */
import { expect, test } from "vitest";
import { editedSoc } from "../../support/exampleSoc";

function open(edits: string, name: string) {
  const created = editedSoc(edits);
  const { service, workspace, path } = created;
  workspace.files.setBuffer(path("board.dts"), workspace.files.read(path("board.dts"))!.text);
  const file = () => workspace.files.read(path(name))!;
  const hintOn = (text: string) =>
    service
      .hints(path(name))
      .find(({ kind, offset }) => kind === "energy" && file().lineText(file().lineAt(offset)).includes(text));
  const hoverOn = (text: string) => service.hover(path(name), file().text.indexOf(text) + 1)?.markdown;
  return { ...created, file, hintOn, hoverOn };
}

test("each OPP shows its power, capacity and cost, and follows an unsaved edit", () => {
  const { hintOn, workspace, file } = open("", "soc.dtsi");
  expect(hintOn("opp-1800000000")?.label).toBe("1.8 GHz · 1.07 W · capacity 1024 · cost 10461");
  expect(hintOn("opp-200000000")?.label).toBe("200 MHz · 333 mW");
  workspace.files.setBuffer(file().path, file().text.replace("<1150000>", "<1000000>"));
  // 450 × 1000² × 1800 / 10⁶ = 810000, and 8100000 / 1024 = 7910
  expect(hintOn("opp-1800000000")?.label).toBe("1.8 GHz · 810 mW · capacity 1024 · cost 7910");
});

test("inefficient, boost and dropped OPPs are marked", () => {
  const { hintOn } = open(
    `&big_opps {
      opp-400000000 { opp-hz = MHZ(400); opp-microvolt = <900000>; };
      opp-2200000000 { opp-hz = MHZ(2200); opp-microvolt = <1300000>; turbo-mode; };
      opp-1200000000 { status = "disabled"; };
    };`,
    "board.dts",
  );
  expect(hintOn("opp-400000000")?.label).toMatch(/^400 MHz · inefficient · /);
  expect(hintOn("opp-2200000000")?.label).toBe("2.2 GHz · boost · 1.67 W · capacity 1024 · cost 16338");
  expect(hintOn("opp-1200000000")?.label).toBe("1.2 GHz · disabled");
});

test.each([
  "opp-h",
  "opp-hz = /bits/ 64 <",
  "opp-hz = MHZ(1500); opp-microvolt = <",
  "opp-hz = MHZ(1500); opp-microvolt = <1 2",
])("the other figures stay while an OPP is half typed: %s", (typed) => {
  const { hintOn } = open(`&big_opps {\n\topp-1500000000 {\n\t\t${typed}\n\t};\n};`, "soc.dtsi");
  expect(hintOn("opp-1800000000")?.label).toBe("1.8 GHz · 1.07 W · capacity 1024 · cost 10461");
});

test("the hover has the whole table, and the formula with this OPP's numbers", () => {
  const markdown = open("", "soc.dtsi").hoverOn("opp-1200000000");
  expect(markdown).toContain("450 × (950 mV)² × 1200 MHz / 10⁶ = 487350 µW");
  expect(markdown).toContain("1024 × 1200000 / 1800000 kHz = 682");
  expect(markdown).toContain("10 × 487350 / 682 = 7145");
  expect(markdown).toContain("| 600000 | 825000 | 183768 | 341 | 5389 |");
});

test("a CPU's hover shows how its capacity comes about", () => {
  expect(open("", "soc.dtsi").hoverOn("cpu@0")).toContain("1024 × (512 × 1400 MHz) / (1024 × 1800 MHz) = 398");
});

test("lenses sum up each CPU and table", () => {
  const { service, path } = open("", "soc.dtsi");
  expect(service.lenses(path("soc.dtsi")).map(({ title }) => title)).toEqual(
    expect.arrayContaining([
      "cpu0 · capacity 398 · policy of CPUs 0-1 · 3 idle states",
      "CPUs 2-3 · 3 OPPs, 600 MHz to 1.8 GHz · 184 mW to 1.07 W",
    ]),
  );
});

test("picking a speed bin changes the hints", () => {
  const { service, workspace, path, hintOn } = open(
    "&big_opps {\nopp-600000000 { opp-microvolt-fast = <700000>; };\n};",
    "board.dts",
  );
  const choiceOf = (wanted: string) => service.choices(path("board.dts")).find(({ title }) => title === wanted)!;
  // cpufreq-dt sets no speed bin.
  expect([choiceOf("cpufreq driver").current, choiceOf("Speed bin")]).toEqual(["cpufreq-dt", undefined]);
  workspace.choose(choiceOf("cpufreq driver").key, "acme-cpufreq");
  const choice = choiceOf("Speed bin");
  expect(choice.options().map(({ value }) => value)).toEqual(["none", "fast"]);
  workspace.choose(choice.key, "fast");
  // 450 × 700² × 600 / 10⁶ = 132300
  expect(hintOn("opp-600000000")?.label).toContain("132 mW");
});

test("kwatt energy prints the tables, and exits 0 even with no model", async () => {
  const { kwatt } = editedSoc("&big0 { /delete-property/ dynamic-power-coefficient; };");
  const { exitCode, stdout } = await kwatt("energy", "board.dts");
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/^ +500000 +800000 +35200 +142 +2478$/m);
  expect(stdout).toContain("EAS does not run: there is no Energy Model for CPUs 2-3");
});

test("kwatt energy refuses what it cannot read", async () => {
  const { kwatt, write } = editedSoc("");
  write("notes.txt", "hello\n");
  write("lost.dts", '#include "absent.dtsi"\n');
  for (const args of [["absent.dts"], ["notes.txt"], ["lost.dts"], ["board.dts", "--speed-bin", "0x1"]]) {
    expect(await kwatt("energy", ...args)).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining("kwatt: "),
    });
  }
});

test("--arch takes the name that uname gives, and refuses one that is no architecture", async () => {
  const { kwatt } = editedSoc("");
  const { arch, cpus } = JSON.parse((await kwatt("energy", "board.dts", "--json", "--arch", "aarch64")).stdout);
  expect([arch, cpus[0].capacity]).toEqual(["arm64", 398]);
  expect(await kwatt("energy", "board.dts", "--arch", "amr64")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('no architecture "amr64"'),
  });
});

test("a board whose tree says it all is offered a capture once one is open", () => {
  const { service, workspace, path } = open("", "board.dts");
  const choice = () => service.choices(path("board.dts")).find(({ title }) => title === "Capture");
  expect(choice()).toBeUndefined();
  workspace.files.setBuffer(path("mine.capture"), "");
  expect(choice().options()[0].label).toBe("mine.capture");
});
