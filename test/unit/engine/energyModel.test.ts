import { expect, test } from "vitest";
import { ratedCapacities, weightedCapacities } from "../../../server/src/engine/capacity";
import { dynamicPower, energyArithmetic, stateFigures } from "../../../server/src/engine/energyModel";
import { linux } from "../../support/kernels";

const arithmeticOf = (version: string, arch = "arm64") => energyArithmetic(linux(version), arch);
const table = (mhz: number[], powers: number[]) =>
  mhz.map((value, i) => ({ frequencyKHz: value * 1000, power: powers[i] }));

test("Renesas Ebisu, as posted on linux-pm, 2024-10-28", () => {
  const arithmetic = arithmeticOf("6.12");
  const powers = [800, 1000, 1200].map((mhz) => dynamicPower(arithmetic, 277, 1_030_000, mhz * 1000));
  expect(powers).toEqual([235095, 293869, 352643]);
  expect(stateFigures(arithmetic, table([800, 1000, 1200], powers), [1024])).toMatchObject([
    { performance: 682, cost: 3447, inefficient: true },
    { performance: 853, cost: 3445, inefficient: true },
    { performance: 1024, cost: 3443, inefficient: false },
  ]);
});

const juno = table([450, 625, 800, 950, 1100], [160, 239, 343, 454, 583]);

test("Juno's big cluster, as posted on linux-pm, 2021-08-31", () => {
  expect(stateFigures(arithmeticOf("5.14"), juno, [1024]).map(({ cost }) => cost)).toEqual([391, 420, 471, 525, 583]);
});

test.each([
  ["5.10", "arm64", 391],
  ["5.10.65", "arm64", 391111],
  ["5.15", "arm64", 391111],
  ["5.15", "arm", 391],
])("milliwatt costs on %s %s: 160 × 1100 / 450 is %i", (version, arch, cost) => {
  expect(stateFigures(arithmeticOf(version, arch), juno, [1024])[0].cost).toBe(cost);
});

test("early kernels count whole milliwatts, and complain instead of marking", () => {
  const arithmetic = arithmeticOf("5.4");
  // 100 × 605² × 600 / 10⁹ = 21.96
  expect(dynamicPower(arithmetic, 100, 605_000, 600_000)).toBe(21);
  // 500000 / 18 = 27777, and 600000 / 21 = 28571
  expect(stateFigures(arithmetic, table([500, 600], [18, 21]), [1024])).toMatchObject([
    { inefficient: false, efficiencyRises: false },
    { inefficient: false, efficiencyRises: true },
  ]);
});

test("a mark made at the boot capacity outlives the final one", () => {
  const states = table([400, 600], [40000, 60000]);
  // At 512 the costs are 400000 / 341 = 1173 and 600000 / 512 = 1171; at 400, 400000 / 266 = 1503 and 1500.
  expect(stateFigures(arithmeticOf("6.12"), states, [512, 400])[0]).toMatchObject({ cost: 1503, inefficient: true });
  // With 39940 µW: 399400 / 341 = 1171 ties at boot, and 399400 / 400 = 998 beats 1000 at the end.
  const close = table([400, 600], [39940, 60000]);
  expect(stateFigures(arithmeticOf("6.12"), close, [600])[0].inefficient).toBe(false);
  expect(stateFigures(arithmeticOf("6.12"), close, [512, 600])[0]).toMatchObject({ cost: 998, inefficient: true });
});

test("6.1 weighs capacity by whole megahertz, and 6.12 by kilohertz", () => {
  // 1024 × 500 × 300.9 / (1024 × 600) = 250.75, and with 300 it is 250.0; 1024 × 1000 × 300.9 / 614400 = 501.5
  expect(weightedCapacities("megahertz", [1000, 1024], [300_900, 600_000])).toEqual([500, 1024]);
  expect(weightedCapacities("kilohertz", [1000, 1024], [300_900, 600_000])).toEqual([501, 1024]);
});

test("32-bit Arm rates CPUs by clock when the tree gives no capacities", () => {
  // 953 × 3891 = 3708123 and 762 × 2048 = 1560576; their sum / 2048 is 2572.
  const cpus = [{ clockHz: 1e9, efficiency: 3891 }, { clockHz: 8e8, efficiency: 2048 }, undefined];
  expect(ratedCapacities(cpus)).toEqual([1441, 606, 1024]);
});
