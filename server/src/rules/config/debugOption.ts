import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import type { Rule } from "../rule";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

const SLOWS_LOCKS = "checks every lock operation, which costs CPU time and so energy";
const SLOWS_MEMORY = "adds work to every allocation, which costs CPU time and so energy";
const INSTRUMENTS = "instruments the whole kernel, which makes it much slower and skews any power measurement";

/** Each option, and what it costs. */
const COSTS: readonly (readonly [name: string, cost: string])[] = [
  ["PM_DEBUG", "adds power-management debugging code and interfaces that a product does not need"],
  ["PM_ADVANCED_DEBUG", "adds debugging attributes to every device in sysfs"],
  ["PM_TEST_SUSPEND", "builds a test that suspends the system while it boots, if test_suspend= is given"],
  ["PM_TRACE_RTC", "lets pm_trace overwrite the real-time clock during suspend"],
  ["DPM_WATCHDOG", "panics the kernel when a device is slow to suspend or resume"],
  ["THERMAL_EMULATION", "lets user space fake temperatures, which can defeat thermal protection"],
  ["THERMAL_DEBUGFS", "keeps statistics of every trip crossing and cooling change"],
  ["PROVE_LOCKING", SLOWS_LOCKS],
  ["LOCK_STAT", SLOWS_LOCKS],
  ["DEBUG_PAGEALLOC_ENABLE_DEFAULT", SLOWS_MEMORY],
  ["SLUB_DEBUG_ON", SLOWS_MEMORY],
  ["DEBUG_OBJECTS", SLOWS_MEMORY],
  ["DEBUG_KMEMLEAK", "tracks every allocation, and wakes up to scan all memory"],
  ["KASAN_GENERIC", INSTRUMENTS],
  ["KASAN_SW_TAGS", INSTRUMENTS],
  ["KCSAN", INSTRUMENTS],
  ["KMSAN", INSTRUMENTS],
];

export const debugOption: Rule<ConfigSubject> = {
  code: "config-debug-option",
  severity: "hint",
  summary: "A debug option that affects power or thermal behaviour is on",
  explanation: `Turn these off before measuring power, and in a product: ${COSTS.map(([name]) => `\`${name}\``).join(", ")}.`,
  *check({ config, power }) {
    for (const [name, cost] of power ? COSTS : []) {
      const line = config.own.byName.get(name);
      if (!line?.text.startsWith("y") || config.isOn(name) === false) continue;
      yield {
        span: spanOfLine(line),
        message: `${PREFIX}${name} is a debug option: it ${cost}.`,
        fixes: () => enablingFixes(config, name, "n"),
      };
    }
  },
};
