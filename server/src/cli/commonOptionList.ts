/** Groups of the common options, by commander's names for them, for a command to say which its `--help` lists. */

/** What says which kernel is meant. */
export const KERNEL_OPTIONS = ["json", "kernel", "kernelVersion"] as const;

/** What a config is evaluated with. */
export const CONFIG_OPTIONS = [...KERNEL_OPTIONS, "arch", "probe"] as const;

/** What a board is read and judged with. */
export const BOARD_OPTIONS = [
  ...CONFIG_OPTIONS,
  ...(["kernelFlavor", "include", "board", "config", "cmdline", "capture", "cpufreqDriver"] as const),
  ...(["bootCpu", "assume"] as const),
] as const;

export type CommonOptionName = (typeof BOARD_OPTIONS)[number];
