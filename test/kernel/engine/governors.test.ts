/** Our models against the kernel's own code, on the same seeded inputs. KWATT_RECORD=1 renews the recordings. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { commandsFor, firstDifference, type Model, ourAnswers } from "../../support/governors/model";
import { models } from "../../support/governors/models";
import { hasRecording, readRecording, RECORDED_COMMANDS, writeRecording } from "../../support/governors/recordings";
import { isNewerThan, reportDrift } from "../support/drift";
import { everything, type KernelTree, kernelTrees } from "../support/trees";
import { buildKernelProgram } from "./kernelProgram";

/** As the shims count them. A command that a rate limit turns away is compared too, but is no decision. */
const DECISIONS = everything ? 400_000 : 40_000;
const COMMANDS_PER_SEED = 20_000;

/** One constant of each model, slightly wrong. */
const MUTATIONS: Record<string, [file: string, right: string, wrong: string]> = {
  pelt: ["scheduler/pelt.ts", "SATURATED_SUM = 47742", "SATURATED_SUM = 47743"],
  eas: ["scheduler/cpuLoad.ts", "util * 1280", "util * 1279"],
  schedutil: ["cpufreq/schedutil.ts", "FULL_CAPACITY / 8", "FULL_CAPACITY / 4"],
  ondemand: ["cpufreq/ondemand.ts", "? 95 :", "? 94 :"],
  conservative: ["cpufreq/conservative.ts", "default: 20,", "default: 21,"],
  intel_pstate: ["intelPstate/algorithms.ts", "divide(top, 4)", "divide(top, 5)"],
  menu: ["cpuidle/menuForecast.ts", "MEAN_TO_SPREAD = 6", "MEAN_TO_SPREAD = 5"],
  teo: ["cpuidle/teo/bins.ts", "FADE = 8", "FADE = 9"],
  ladder: ["cpuidle/ladder.ts", "SLEEPS_TO_CLIMB = 4", "SLEEPS_TO_CLIMB = 5"],
  step_wise: ["thermal/stepWise.ts", "cooler.state + 1", "cooler.state + 2"],
  power_allocator: ["thermal/powerAllocator.ts", "divide(under, 10)", "divide(under, 11)"],
  simple_ondemand: ["devfreq.ts", "default: 90,", "default: 91,"],
};

describe.each(models)("$name", (model) => {
  test.each(kernelTrees())("agrees with Linux $series, and would not with a constant broken", async (tree) => {
    const askKernel = programOrRecording(model, tree);
    if (!askKernel) return;
    for (let seed = 1, decided = 0; decided < DECISIONS; seed++) {
      const commands = commandsFor(model, COMMANDS_PER_SEED, seed);
      const { answers, decisions } = askKernel(commands);
      expect(answers).toHaveLength(commands.length);
      expect(firstDifference(commands, ourAnswers(model, tree.release, commands), answers)).toBeUndefined();
      expect(decisions).toBeGreaterThan(COMMANDS_PER_SEED / 10);
      decided += decisions;
    }

    const commands = commandsFor(model, COMMANDS_PER_SEED);
    const mutant = ourAnswers(await mutantOf(model), tree.release, commands);
    expect(firstDifference(commands, mutant, askKernel(commands).answers)).toBeDefined();

    const recorded = commandsFor(model, RECORDED_COMMANDS);
    const { answers } = askKernel(recorded);
    if (process.env.KWATT_RECORD === "1") writeRecording(model.name, tree, recorded, answers);
    if (!hasRecording(model.name, tree.series)) return;
    const recording = readRecording(model.name, tree.series);
    if (recording.release === tree.release) expect(recording.answers).toEqual(answers);
  });
});

/** A stable update may rename what a shim relies on. That is no disagreement, so the recorded answers stand in. */
function programOrRecording(model: Model, tree: KernelTree) {
  try {
    return buildKernelProgram(tree, `${model.name}.c`);
  } catch (error) {
    const recording = hasRecording(model.name, tree.series) ? readRecording(model.name, tree.series) : undefined;
    if (!recording || !isNewerThan(tree.release, recording.release) || process.env.KWATT_RECORD === "1") throw error;
    const cause = /error: .*|.* does not define .*/.exec(String(error))?.[0] ?? String(error);
    reportDrift(
      `The ${model.name} shim does not compile on ${tree.release} (${cause}). ` +
        `The model was compared with the answers of ${recording.release} instead.`,
    );
    const commands = commandsFor(model, RECORDED_COMMANDS);
    expect(
      firstDifference(commands, ourAnswers(model, recording.release, commands), recording.answers),
    ).toBeUndefined();
    return undefined;
  }
}

async function mutantOf({ name }: Model): Promise<Model> {
  const [file, right, wrong] = MUTATIONS[name];
  const folder = mkdtempSync(join(tmpdir(), "kwatt-mutant-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const mutate = ({ path }: { path: string }) => {
    const source = readFileSync(path, "utf8");
    expect(source).toContain(right);
    return { contents: source.replace(right, wrong), loader: "ts" as const };
  };
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "../../support/governors/models.ts")],
    bundle: true,
    format: "esm",
    write: false,
    plugins: [
      { name: "mutate", setup: (bundler) => bundler.onLoad({ filter: new RegExp(`engine/${file}$`) }, mutate) },
    ],
  });
  writeFileSync(join(folder, "models.mjs"), outputFiles[0].text);
  const mutants = await import(pathToFileURL(join(folder, "models.mjs")).href);
  return mutants.models.find((mutant: Model) => mutant.name === name);
}
