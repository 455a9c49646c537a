import { weightedCapacities } from "../../../../server/src/engine/capacity";
import { dynamicPower, energyArithmetic, stateFigures } from "../../../../server/src/engine/energyModel";
import { linux } from "../../../support/kernels";
import { platformOn } from "../../../support/socEdits";
import type { Witnesses } from "../../../support/witness";

const arithmeticOn = (version: string) => energyArithmetic(linux(version), "arm64");

function slowerState(version: string, power: number) {
  const states = [
    { frequencyKHz: 500_000, power },
    { frequencyKHz: 1_000_000, power: 1000 },
  ];
  return stateFigures(arithmeticOn(version), states, [1024])[0];
}

const GPU = `/ { accelerator { compatible = "arm,mali-bifrost"; dynamic-power-coefficient = <100>; operating-points = <500000 800000>; }; };`;
const MANY_OPPS = Array.from(
  { length: 1020 },
  (_, i) => `opp-${i} { opp-hz = MHZ(${1801 + i}); opp-microvolt = <1150000>; };`,
).join("");

export const witnesses: Witnesses = {
  powerInMicrowatts: {
    // 100 × 605² × 600 / 10⁶ = 21961.5
    observe: (version) => dynamicPower(arithmeticOn(version), 100, 605_000, 600_000),
    answers: { "5.19.1": 21, "5.19.2": 21961 },
  },
  scalesMilliwattCosts: {
    observe: (version) => slowerState(version, 300).cost,
    answers: { "5.14": 600, "5.15": 600_000 },
  },
  costPer: {
    // 300 × 1000 / 500, and 10 × 300 / 512
    observe: (version) => slowerState(version, 300).cost,
    answers: { "6.8": 600, "6.9": 5 },
  },
  marksInefficientStates: {
    observe: (version) => slowerState(version, 600).inefficient,
    answers: { "5.15": false, "5.16": true },
  },
  devicesHaveEnergyModels: {
    observe: (version) => platformOn(version, GPU).domains.find(({ name }) => name === "accelerator")?.energyModel,
    answers: { "5.10": false, "5.11": true },
  },
  capacityWeighting: {
    // 1024 × 1000 / 1027 = 997.1 at boot, and 997 × 300.9 / 600 = 499.99; 997.1 × 300 / 600 = 498.5; 997.1 × 300.9 / 600 = 500.03
    observe: (version) => weightedCapacities(linux(version).capacityWeighting, [1000, 1027], [300_900, 600_000])[0],
    answers: { "5.6": 499, "6.6.102": 498, "6.6.103": 500, "6.7": 498, "6.8": 500 },
  },
  limitsEasComplexity: {
    observe: (version) => platformOn(version, `&big_opps { /delete-property/ opp-shared; ${MANY_OPPS} };`).eas.running,
    answers: { "6.6": false, "6.7": true },
  },
};
