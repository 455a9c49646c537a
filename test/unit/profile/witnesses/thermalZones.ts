import { SOC, THERMAL } from "../../../support/powerBoard";
import { project } from "../../../support/project";
import type { Witnesses } from "../../../support/witness";

/** The errors of a board with a sound zone and these edits. */
function errorsOn(kernelVersion: string, edits: string) {
  const board = `${SOC}${THERMAL}\n&zone { polling-delay-passive = <100>; };\n${edits}`;
  const { service, path } = project({ "board.dts": board }, { kernelVersion });
  return service.findings(path("board.dts")).filter(({ severity }) => severity === "error");
}

const codesWith = (edits: string) => (version: string) => errorsOn(version, edits).map(({ code }) => code);

/** With the zone's own three, 32. */
const MORE_TRIPS = Array.from(
  { length: 29 },
  (_, i) => `t${i} { temperature = <${50_000 + i}>; hysteresis = <0>; type = "hot"; };`,
).join("");

export const witnesses: Witnesses = {
  refusesSlowerPassivePolling: {
    observe: codesWith("&zone { polling-delay-passive = <1001>; };"),
    answers: { "6.10": [], "6.11": ["thermal-polling-delay"] },
  },
  maxTripsPerZone: {
    observe: codesWith(`&zone { trips { ${MORE_TRIPS} }; };`),
    answers: { "6.6": ["thermal-trip-invalid"], "6.12": [] },
  },
  needsPollingDelays: {
    observe: codesWith("/ { thermal-zones { other { thermal-sensors = <&sensor 1>; }; }; };"),
    answers: { "6.1.85": ["thermal-polling-delay"], "6.1.86": [], "6.6.26": ["thermal-polling-delay"], "6.6.27": [] },
  },
  badCoolingMapEndsBinding: {
    observe: (version) => errorsOn(version, "&map { trip = <&sensor>; };")[0].message.includes("the maps after it"),
    answers: { "6.6": true, "6.12": false },
  },
  coolingCellsMayHaveIndex: {
    // Device 2 with states 0 to 1, or states 2 to 0 and a spare cell.
    observe: codesWith("/ { modem: modem { #cooling-cells = <3>; }; }; &map { cooling-device = <&modem 2 0 1>; };"),
    answers: { "6.18": ["thermal-cooling-limits"], "7.3": [] },
  },
};
