/** What a capture shows that has no place in a platform's tables, and where its figures are not exact. */
import type { Capture, CapturedEnergyModel } from "../../runtime/capture/capture";
import { append } from "../../text/collections";
import { formatShare } from "../../text/residencies";
import { formatKHz, formatMicroseconds } from "../../text/units";
import { cpusNamed } from "../easVerdict";

const MAX_POLICIES_SHOWN = 8;

export function* captureNotes({ hasRoundedFrequencies, cpus, policies, energyModels }: Capture): Generator<string> {
  if (hasRoundedFrequencies) {
    yield "cpupower rounds frequencies to three digits. For exact ones, run cpupower frequency-info --no-rounding.";
  }
  if (cpus.some(({ idleStates }) => idleStates.some(({ isResidencyUnknown }) => isResidencyUnknown))) {
    yield "The capture does not show the idle states' target residency, so a simulation uses their exit latency for it. The real one is longer.";
  }
  for (const { cpus: ids, timeUsByKHz } of policies.filter((one) => one.timeUsByKHz).slice(0, MAX_POLICIES_SHOWN)) {
    const used = [...(timeUsByKHz ?? [])].filter(([, timeUs]) => timeUs > 0);
    const totalUs = used.reduce((sum, [, timeUs]) => sum + timeUs, 0);
    const shares = used.map(([kHz, timeUs]) => `${formatShare(timeUs, totalUs)} at ${formatKHz(kHz, 10)}`);
    if (totalUs > 0) yield `In ${formatMicroseconds(totalUs, 4)}, ${cpusNamed(ids)} spent ${shares.join(", ")}.`;
  }
  yield* levelNotes(energyModels.filter(({ hasLevels }) => hasLevels));
}

function* levelNotes(models: readonly CapturedEnergyModel[]): Generator<string> {
  if (models.length === 0) return;
  yield "The Energy Model is artificial. Its states are levels of performance, not frequencies, and it has no power figures. Its costs only tell the scheduler which CPUs to prefer.";
  const cpusByLevels = new Map<string, number[]>();
  for (const { cpus, states } of models) {
    const levels = states
      .map(({ cost, performance }) => `${cost ?? "?"} up to capacity ${performance ?? "?"}`)
      .join(", ");
    for (const id of cpus) append(cpusByLevels, levels, id);
  }
  for (const [levels, cpus] of cpusByLevels) yield `The cost on ${cpusNamed(cpus.sort((a, b) => a - b))} is ${levels}.`;
}
