import { expect, test } from "vitest";
import { Service } from "../../../server/src/features/service";
import { editedSoc } from "../../support/exampleSoc";
import { project } from "../../support/project";

function seriousFindings(edits: string, kernelVersion?: string) {
  const { workspace, path } = editedSoc(edits, { kernelVersion });
  return new Service(workspace).findings(path("board.dts")).filter(({ severity }) => severity !== "hint");
}

const SLOW_WHEN_HOT = `/ { sensor: sensor { #thermal-sensor-cells = <0>; };
  thermal-zones { board-thermal { polling-delay = <100>; polling-delay-passive = <1000>; thermal-sensors = <&sensor>;
    trips { crit { temperature = <100000>; hysteresis = <0>; type = "critical"; }; }; }; }; };`;

test("what only some series refuse is no error while the version is unknown", () => {
  const polling = (version?: string) =>
    seriousFindings(SLOW_WHEN_HOT, version).find(({ message }) => message.includes("polling-delay-passive"));
  expect(polling("6.12")?.severity).toBe("error");
  expect(polling("6.6")?.severity).toBe("warning");
  expect(polling()).toMatchObject({
    severity: "warning",
    message: expect.stringContaining("This holds on Linux 6.12, 6.18 and 7.3"),
  });
});

test("what every series refuses stays as it is", () => {
  const edits = "&big_opps { opp-9 { opp-hz = <1900000000>; opp-microvolt = <1150000>; }; };";
  const shown = (version?: string) =>
    seriousFindings(edits, version).map(({ severity, message }) => [severity, message]);
  expect(shown().map(([severity]) => severity)).toContain("error");
  expect(shown()).toEqual(shown("6.12"));
});

test("a value that each series refuses under a rule of its own is still an error", async () => {
  const { kwatt } = project({ "tune.sh": "#!/bin/sh\necho 2 > /sys/devices/system/cpu/cpufreq/boost\n" });
  const found = async (...args: string[]) => JSON.parse((await kwatt("check", "--json", "tune.sh", ...args)).stdout);
  expect((await found("--kernel-version", "6.1")).diagnostics).toMatchObject([{ code: "sysfs-out-of-range" }]);
  expect((await found()).diagnostics).toMatchObject([{ code: "sysfs-invalid-value", severity: "error" }]);
});
