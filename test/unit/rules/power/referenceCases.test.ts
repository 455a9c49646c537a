import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { newService } from "../../../support/project";

const FOLDER = resolve("test/fixtures/reference/cases");

/** For each case in which the kernel refused or lost something: the rule, and text on the line where it shows. */
const EXPECTED: Record<string, [code: string, line: string] | undefined> = {
  "capacity-differs": ["domain-capacity-differs", "<900>"],
  "capacity-missing": ["capacity-partial", "/delete-property/"],
  "coefficient-differs": ["domain-coefficient-differs", "<900>"],
  "cpu-without-table": ["cpu-without-opp-table", "/delete-property/"],
  "duplicate-frequency": ["opp-duplicate", "opp-1200000001"],
  "falling-voltage": ["opp-voltage-falls", "<900000>"],
  "hz-32-bit": ["opp-hz-size", "<1500000000>"],
  "idle-disabled": ["idle-disabled-state-shifts", '"disabled"'],
  "idle-no-residency": ["idle-property-missing", "/delete-property/"],
  "microwatt-first-only": ["opp-microwatt-partial", "<210000>"],
  "microwatt-last-only": ["opp-microwatt-partial", "<1250000>"],
  millivolts: ["energy-no-voltage", "<825>"],
  "missing-voltage": ["energy-no-voltage", "/delete-property/"],
  "no-coefficient": ["energy-model-partial", "&big0"],
  "no-cpu-map": ["capacity-no-cpu-map", "/delete-node/"],
  "not-shared": ["opp-not-shared", "/delete-property/"],
  "power-too-high": ["energy-power-range", "&big0"],
};

const cases = readdirSync(FOLDER).flatMap((name) => /^(.+)\.dts$/.exec(name)?.[1] ?? []);

describe.each(["6.1", "6.12"])("on %s", (kernelVersion) => {
  const service = newService({ kernelVersion, cpufreqDriver: "cpufreq-dt" });
  test.each(cases)("%s", (name) => {
    const path = resolve(FOLDER, `${name}.dts`);
    const grave = service.findings(path).filter(({ severity }) => severity === "error" || severity === "warning");
    const dmesg =
      readFileSync(resolve(FOLDER, `${name}.${kernelVersion}.capture`), "utf8").match(/^# dmesg: .*/gm) ?? [];
    const refusesTable = dmesg.some((line) => line.includes("Failed to add OPP"));
    const expected =
      name === "missing-voltage" && refusesTable ? ["opp-voltage-missing", "/delete-property/"] : EXPECTED[name];
    if (!expected) return void expect(grave).toEqual([]);

    expect(new Set(grave.map(({ code }) => code)).size, "one slip, one rule").toBe(1);
    const own = grave.filter(({ span }) => span.file.path === path);
    const lines = own.map(({ code, span: { file, start } }) => [code, file.lineText(file.lineAt(start))]);
    expect(lines).toContainEqual([expected[0], expect.stringContaining(expected[1])]);
    const complains = dmesg.some((line) => /invalid|must have|failed|partial/i.test(line));
    expect(own.some(({ severity }) => severity === "error")).toBe(complains || name === "no-cpu-map");
  });
});
