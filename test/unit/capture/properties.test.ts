import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { energyJson } from "../../../server/src/features/energy/energyJson";
import { diffPlatforms } from "../../../server/src/platform/diff/diff";
import { summarizeTrace } from "../../../server/src/platform/trace/summary";
import { TraceTally } from "../../../server/src/platform/trace/tally";
import { TraceScanner } from "../../../server/src/runtime/trace/scanner";
import { platformFor } from "../../../server/src/workspace/platforms";
import { newService, project } from "../../support/project";
import { referenceFolder } from "../../support/referenceCaptures";
import { qualcommBoard } from "./qualcommBoard";

const runs = { seed: 1, numRuns: Number(process.env.KWATT_FUZZ_RUNS ?? 100) };
const reference = (name: string) => readFileSync(join(referenceFolder, name), "utf8");
const PIECES = [
  "\n",
  ":",
  "/",
  "0",
  "-",
  " ",
  "99999999999999999999",
  "0-99999",
  "cpu",
  "ps:",
  "0x40010000",
  "# ",
  "$ cd ",
  "\0",
  ".",
];

function mutated(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(3), fc.nat(2000)), fc.constantFrom("", ...PIECES));
  return fc
    .array(edit, { maxLength: 12 })
    .map((edits) => edits.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text));
}

test("a damaged capture is read, attached and compared; after edits as from scratch", () => {
  const words =
    "qcom-lut/domain0/0:0x4004001e 0x2bc\n0x17d45910: 0x4004001e 0x000002bc\nopp/cpu1/opp:576000000/supply-0/u_volt_target:7\n";
  const text = reference("cases/turbo.6.12.capture").replace(/^(#|.*(cpu|policy)[23]).*\n/gm, "") + words;
  const { path, write, workspace, service } = project({ "b.dts": qualcommBoard(), "b.capture": "" });
  workspace.configure({ capture: path("b.capture") });
  const property = fc.property(mutated(text), (damaged) => {
    workspace.files.setBuffer(path("b.capture"), damaged);
    write("b.capture", damaged);
    const fresh = newService({ capture: path("b.capture") }).workspace;
    for (const name of ["b.capture", "b.dts"]) {
      const [now, anew] = [platformFor(workspace, path(name)), platformFor(fresh, path(name))];
      expect(now && energyJson(now)).toEqual(anew && energyJson(anew));
      expect(now && anew ? diffPlatforms(now, anew) : []).toEqual([]);
      service.findings(path(name));
    }
  });
  fc.assert(property, runs);
}, 600_000);

test("a damaged trace gives the same counts however it is cut into pieces, and its times add up", () => {
  const read = (text: string, size: number) => {
    const tally = new TraceTally(undefined);
    const scanner = new TraceScanner(tally);
    for (let at = 0; at < text.length; at += size) scanner.write(text.slice(at, at + size));
    scanner.end();
    return summarizeTrace(tally, scanner);
  };
  const text = reference("traces/three-tasks.6.12.txt").slice(0, 12_000);
  const property = fc.property(mutated(text), fc.integer({ min: 1, max: 999 }), (damaged, size) => {
    const [whole, cut] = [read(damaged, 1e9), read(damaged, size)];
    const usages = ({ cpus }: typeof whole) => cpus.map(({ idleStates }) => idleStates.map(({ usage }) => usage));
    expect([cut.events, usages(cut)]).toEqual([whole.events, usages(whole)]);
    for (const { busyUs, idleStates } of cut.cpus) {
      const totalUs = idleStates.reduce((sum, { timeUs }) => sum + timeUs, busyUs ?? 0);
      expect(totalUs).toBeLessThanOrEqual(cut.durationUs * (1 + 1e-9));
    }
  });
  fc.assert(property, runs);
}, 600_000);
