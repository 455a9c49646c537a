import { expect, test } from "vitest";
import { applyFix } from "../../support/marked";
import { SOC } from "../../support/powerBoard";
import { project } from "../../support/project";

const zone = (id: number, comment = "") => `zone${id} { thermal-sensors = <&sensor ${id}>; trips {
warm { temperature = <80000>; hysteresis = <0>; type = "passive"; }; ${comment}
}; };`;

function findingsOf(text: string) {
  const { service, path } = project({ "board.dts": text });
  return service.findings(path("board.dts"));
}

const board = (...zones: string[]) =>
  `${SOC} / { sensor: sensor { #thermal-sensor-cells = <1>; }; thermal-zones {\n${zones.join("\n")}\n}; };`;

test("findings with one cause become one, with the others as related places", () => {
  const [finding, ...others] = findingsOf(board(zone(0), zone(1), zone(2)));
  expect(others).toEqual([]);
  expect(finding.message).toContain("In 3 zones (zone0, zone1 and zone2)");
  expect(finding.related!.slice(0, 2).map(({ message }) => message)).toEqual(["zone1", "zone2"]);
  expect(findingsOf(applyFix(finding.fixes!().at(-1)!))).toEqual([]);
});

test("a silencing comment at one place silences that place alone", () => {
  const [finding] = findingsOf(board(zone(0, "// kwatt-ignore thermal-passive-unmapped"), zone(1), zone(2)));
  expect(finding.message).toContain("In 2 zones (zone1 and zone2)");
});
