/** With a coefficient of 400: 0.8² × 500 × 400 = 128000 µW, 0.9² × 1000 × 400 = 324000, 1.1² × 2000 × 400 = 968000. */
import { expect, test } from "vitest";
import { project } from "../../support/project";

const fit = (text: string, ...args: string[]) => project({ "m.csv": text }).kwatt("fit", "m.csv", "--json", ...args);
const fitted = async (text: string, ...args: string[]) => JSON.parse((await fit(text, ...args)).stdout);

test.each([
  "MHz,mV,mW\n500,800,128\n1000,900,324\n2000,1100,968\n",
  "500000 800000 128000\n1000000 900000 324000\n2000000 1100000 968000",
  "0.5 GHz, 0.8 V, 0.128 W\n1 GHz, 0.9 V, 0.324 W\n2 GHz, 1.1 V, 0.968 W",
  "\ufeffRun 3, 2025-01-01\r\n\r\nPower (W);Frequency (MHz);Voltage (V)\r\n0,128;500;0,8\r\n0,324;1000;0,9\r\n0,968;2000;1,1\r\n;;\r\n",
  "opp\tfreq_khz\tvolt_uv\tpower_uw\nlow\t500 000\t800 000\t128 000\nmid\t1,000,000\t900000\t324000\ntop\t2000000\t1100000\t968000",
  "| Frequency | Voltage | Power |\n|---|---|---|\n| 2000 | 1.1 | 968 |\n| 1000 | 0.9 | 324 |\n| 500 | 0.8 | 128 |",
])("reads %j", async (text) => {
  const { coefficient, worstErrorPercent, measurements } = await fitted(text);
  expect([coefficient, worstErrorPercent]).toEqual([400, 0]);
  expect(measurements[0]).toMatchObject({ frequencyKHz: 500000, microvolts: 800000, microwatts: 128000 });
});

test("the rest of the board's power, and the number of busy CPUs, stay out of the coefficient", async () => {
  // Four times each power, plus 1.5 W.
  const text = "MHz,mV,mW\n500,800,2012\n1000,900,2796\n2000,1100,5372";
  expect(await fitted(text, "--busy-cpus", "4")).toMatchObject({ coefficient: 400, constantMicrowatts: 1500000 });
});

test("a guessed unit and a poor fit are both said", async () => {
  const { notes } = await fitted("500,800,128\n1000,900,600\n2000,1100,968");
  expect(notes).toEqual(
    expect.arrayContaining(["The power has no unit, and was read as mW.", expect.stringContaining("The fit is poor")]),
  );
});

test.each([
  ["", "There are no measurements"],
  ["500,800,128\n1000,900,", "Line 2: the power is missing"],
  ["500,800,128\n1000,900,-3", 'Line 2: "-3" is not a power'],
  ["500;800;128\n1,000;900;324", "could mean 1000 or 1.000"],
  ["500;800;128\n1.000;900;324", 'the frequency "1.000" is far below "500"'],
  ["500,800,128\n#DIV/0!,900,324", 'Line 2: "#DIV/0!" is not a frequency'],
  ["500,800\n1000,900", "Line 1 has 2 columns"],
  ["1,500,800,128\n2,1000,900,324", "no titles say which"],
  ["500,800,968\n1000,900,324\n2000,1100,128", "No coefficient fits"],
])("refuses %j", async (text, why) => {
  expect(await fit(text)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(why) });
});
