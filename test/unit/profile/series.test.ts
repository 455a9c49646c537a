import { expect, test } from "vitest";
import { presenceOn } from "../../../server/src/profile/profile";
import { includesRelease } from "../../../server/src/profile/series";
import { behaviours } from "../../../server/src/profile/table";
import { parseKernelVersion } from "../../../server/src/text/kernelVersion";
import { linux, supportedSeries } from "../../support/kernels";

test.each([
  ["6.11", false],
  ["6.12.53", false],
  ["6.12.54", true],
  ["6.12", true],
  ["6.13", true],
  ["7.0", true],
  ["6.6.150", false],
  ["5.10", false],
  ["5.10.65", true],
])("a change of 6.13, 6.12.54 and 5.10.65 is in %s: %s", (version, isIncluded) => {
  expect(includesRelease(parseKernelVersion(version)!, "6.13, 6.12.54, 5.10.65")).toBe(isIncluded);
});

test("a name is present from the release that brought it until the one that removed it", () => {
  const on = (version: string) => presenceOn(parseKernelVersion(version)!, { since: "6.3", removedIn: "7.0" });
  expect(["6.2", "6.3", "6.19", "7.0"].map(on)).toEqual(["not-yet", "present", "present", "removed"]);
});

test("only a version that was not compared has a caveat", () => {
  expect(supportedSeries.flatMap((series) => linux(series).caveat ?? [])).toEqual([]);
  expect(linux("7.3.4").caveat).toBeUndefined();
  expect(linux("6.8").caveat).toMatch(/compared with Linux 6\.6 and 6\.12, but not with 6\.8/);
  expect(linux("5.15").caveat).toMatch(/compared with Linux 6\.1, but not with 5\.15/);
  expect(linux("7.4").caveat).toMatch(/7\.4 is not modelled.*7\.3/);
  expect(linux("4.19").caveat).toMatch(/4\.19 is not modelled.*5\.0/);
});

test("a stable update after the compared one has the changes that are known of it", () => {
  const avoids = (version: string) => linux(version).idleGovernorsAvoidDisabledState;
  expect(["7.3", "7.3.5", "7.3.6", "7.3.8"].map(avoids)).toEqual([false, false, true, true]);
});

test("no two sections of the table use one name", () => {
  const sections = import.meta.glob("../../../server/src/profile/behaviours/*.ts", { eager: true });
  const names = Object.values(sections).flatMap((module) => Object.values(module).flatMap(Object.keys));
  expect(names.toSorted()).toEqual(Object.keys(behaviours).toSorted());
});
