import { bigOpps, platformOn } from "../../../support/socEdits";
import type { Witnesses } from "../../../support/witness";

const STATED = bigOpps("opp-microwatt = <100000>;", "opp-microwatt = <300000>;", "opp-microwatt = <900000>;");

export const witnesses: Witnesses = {
  readsOppMicrowatt: {
    // 450 × 825² × 600 / 10⁹ = 183.8 mW, on a kernel that counts whole milliwatts.
    observe: (version) => platformOn(version, STATED).domains[1].states[0].powerMicrowatts,
    answers: { "5.17": 183_000, "5.18": 100_000 },
  },
  voltageIsOptional: {
    observe: (version) =>
      platformOn(version, bigOpps("", "/delete-property/ opp-microvolt;", "")).faults.map(({ kind }) => kind),
    answers: { "6.1": ["opp-voltage-missing"], "6.2": ["energy-no-voltage"] },
  },
};
