import type { KernelProfile } from "../../../profile/profile";
import type { NumberType, ValueType } from "../../valueType";
import {
  type AttributeFacts,
  CPUS,
  type FolderFacts,
  integer,
  POLICY,
  readOnly,
  readWrite,
  syntaxIf,
} from "../attribute";

function scanned(details: NumberType): ValueType {
  return integer(details.unit, { syntax: "leading", ...details });
}

/** The tunables are in each policy or, where the driver has one set for all, beside the policies. */
function tunables(governor: string, attributes: AttributeFacts[]): FolderFacts[] {
  const common = { config: [`CPU_FREQ_GOV_${governor.toUpperCase()}`], governor, isComplete: true, attributes };
  const summary = `The \`${governor}\` governor's tunables, present while it is in use`;
  return [
    { path: `${POLICY}/${governor}`, summary: `${summary} by a driver that keeps them for each policy.`, ...common },
    { path: `${CPUS}/cpufreq/${governor}`, summary: `${summary} by a driver that keeps one set for all.`, ...common },
  ];
}

function sampling(syntax: NumberType["syntax"]): AttributeFacts[] {
  return [
    // Two ticks at the highest common tick rate, 1000 Hz.
    readWrite(
      "sampling_rate",
      scanned({ unit: "µs", min: 2000 }),
      "The time between two looks at the load. The kernel refuses less than two ticks: 2000 at `CONFIG_HZ=1000`, 8000 at 250.",
    ),
    readWrite(
      "ignore_nice_load",
      scanned({ max: 1, isClamped: true, syntax }),
      "With 1, time spent on tasks with a positive nice value counts as idle.",
    ),
    readOnly("sampling_rate_min", integer("µs"), "The least that `sampling_rate` took.", {
      obsolete: "The shortest sampling_rate is now two ticks.",
      removedIn: "4.14",
    }),
  ];
}

export function cpufreqGovernorFolders(kernel: KernelProfile): FolderFacts[] {
  const load = { unit: "%", min: 1, max: 100 } as const;
  const syntax = syntaxIf(kernel.readsConservativeStrictly);
  return [
    ...tunables("schedutil", [
      readWrite(
        "rate_limit_us",
        integer("µs"),
        "The shortest time between two changes of frequency. Lower follows the load more closely, and costs more transitions.",
      ),
    ]),
    ...tunables("ondemand", [
      ...sampling("leading"),
      readWrite(
        "up_threshold",
        scanned(load),
        "The load above which the governor jumps to the highest frequency. Below it, frequency is proportional to load.",
      ),
      readWrite(
        "sampling_down_factor",
        scanned({ min: 1, max: 100_000 }),
        "Multiplies `sampling_rate` after a jump to the highest frequency, so that the governor stays there longer.",
      ),
      readWrite(
        "io_is_busy",
        scanned({ max: 1, isClamped: true }),
        "With 1, time spent waiting for I/O counts as load.",
      ),
      readWrite(
        "powersave_bias",
        scanned({ unit: "‰", max: 1000, isClamped: true }),
        "Takes this much off every frequency that the governor picks: 100 means 10 % lower.",
      ),
    ]),
    ...tunables("conservative", [
      ...sampling(syntax),
      readWrite(
        "up_threshold",
        scanned({ ...load, syntax }),
        "The load above which the governor goes one step up. It must stay above `down_threshold`.",
      ),
      readWrite(
        "down_threshold",
        scanned({ unit: "%", min: 1, max: 99, syntax }),
        "The load below which the governor goes one step down. It must stay below `up_threshold`.",
        { atMost: "up_threshold" },
      ),
      readWrite(
        "freq_step",
        scanned({ unit: "%", max: 100, isClamped: true, syntax }),
        "The size of one step, as a share of the upper limit. With 0 the frequency does not change.",
      ),
      readWrite(
        "sampling_down_factor",
        scanned({ min: 1, max: 10, syntax }),
        "How many samples the governor waits before each step down.",
      ),
    ]),
  ];
}
