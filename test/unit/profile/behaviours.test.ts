/** Flipping any behaviour must change an answer. Each file in witnesses/ exports `witnesses`. */
import { describe, expect, test } from "vitest";
import { behaviours } from "../../../server/src/profile/table";
import { linux } from "../../support/kernels";
import type { Witnesses } from "../../support/witness";

const modules = import.meta.glob<{ witnesses: Witnesses }>("./witnesses/*.ts", { eager: true });
const witnesses = Object.assign({}, ...Object.values(modules).map((module) => module.witnesses));

async function withValue<T>(version: string, name: string, value: unknown, observe: () => T) {
  const profile = linux(version);
  const original = profile[name];
  profile[name] = value;
  try {
    return await observe();
  } finally {
    profile[name] = original;
  }
}

test("every behaviour has a witness, and every witness a behaviour", () => {
  expect(Object.keys(witnesses).toSorted()).toEqual(Object.keys(behaviours).toSorted());
});

describe.each(Object.entries(witnesses))("%s", (name, { observe, answers }) => {
  test("gives the kernel's answer on each side, and another when it is flipped", async () => {
    const { atFirst, changes } = behaviours[name];
    const values = new Set([atFirst, ...changes.map(([, value]) => value)]);
    expect(new Set(Object.keys(answers).map((version) => linux(version)[name]))).toEqual(values);
    for (const [version, answer] of Object.entries(answers)) {
      expect(await observe(version), `on ${version}`).toEqual(answer);
      const flipped = [];
      for (const value of values) flipped.push(await withValue(version, name, value, () => observe(version)));
      expect(flipped, `flipped on ${version}`).not.toEqual(flipped.map(() => answer));
    }
  });
});
