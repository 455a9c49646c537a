import { before, since } from "../behaviour";

/** Where versions of `conf` give different values for the same input. `kconfig/syntax/forms.ts` has what they accept. */
export const kconfig = {
  /** A choice is a symbol itself, which may be n or m, and remembers only the last member that was set to y. */
  choicesHaveModes: before("6.11", "sym_calc_choice() in scripts/kconfig/symbol.c"),
  /** A number out of range gives way to the default. Later kernels take the nearest bound. */
  dropsOutOfRange: before("6.8", "conf_read() in scripts/kconfig/confdata.c"),
  /** Text after "is not set" is ignored. Later kernels ignore the whole line. */
  allowsTextAfterNotSet: before("6.8", "conf_read_simple() in scripts/kconfig/confdata.c"),
  /** A number with no default is zero, not empty. */
  numbersStartAtZero: since("6.8, 6.1.193", "sym_calc_value() in scripts/kconfig/symbol.c"),
  /** Before, cpufreq cooling kept a power table of its own, so power_allocator worked without the Energy Model. */
  coolingNeedsEnergyModel: since("5.5", "THERMAL_GOV_POWER_ALLOCATOR in drivers/thermal/Kconfig"),
};
