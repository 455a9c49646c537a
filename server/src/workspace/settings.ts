import type { KernelFlavor } from "../platform/vendorKernel";
import type { Severity } from "../rules/rule";

/** The `kwatt.*` settings and the command line's common options. Each only overrides what is found. Paths are absolute. */
export interface Settings {
  readonly kernelRoot?: string;
  readonly kernelVersion?: string;
  readonly kernelFlavor?: KernelFlavor;
  readonly arch?: string;
  readonly includePaths?: readonly string[];
  readonly board?: string;
  readonly config?: string;
  readonly cmdline?: string;
  readonly capture?: string;
  /** A driver's name, as `scaling_driver` shows it or as its source file has it. */
  readonly cpufreqDriver?: string;
  /** The label, name, path or `reg` of the CPU that boots. */
  readonly bootCpu?: string;
  /** What-if figures, each as `DOMAIN.NAME=VALUE`. */
  readonly assume?: readonly string[];
  /** Allows Kconfig's `$(shell)` probes. A front end sets it only where the user trusts the tree. */
  readonly probe?: boolean;
  /** The toolchain prefix for probes, as make takes it in `CROSS_COMPILE`. */
  readonly crossCompile?: string;
  /** Severity by rule code. */
  readonly rules?: Readonly<Record<string, Severity | "off">>;
  /** Inlay hints and lenses by kind; a kind is on unless it is false here. */
  readonly hints?: Readonly<Record<string, boolean>>;
}

export interface Folder {
  readonly path: string;
  readonly settings: Settings;
}
