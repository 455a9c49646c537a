/** What the driver that binds decides about a board and each of its domains. */
import type { DtNode } from "../../devicetree/tree";
import type { Span } from "../../text/source";

export interface DriverFacts {
  /** As `scaling_driver` shows it, such as "cpufreq-dt" or "mtk-cpufreq"; "devfreq" for a device; or "unknown". */
  readonly driver: string;
  /** The driver that sets that one up, where there is one: "imx-cpufreq-dt" for cpufreq-dt, "panfrost" for devfreq. */
  readonly setUpBy?: string;
  /** A clause, if the driver will not start. The domain's figures are then what they will be once that is fixed. */
  readonly whyNotStarted?: string;
  /** Set if the driver applies the OPPs' voltages: the property that it reads, and the regulator if there is one. */
  readonly supply?: { readonly propertyName: string; readonly regulator: DtNode | undefined };
  readonly transitionLatencyNs?: number;
  /** All policies share one set of governor tunables, which is made for the first policy. */
  readonly sharesTunables?: boolean;
  /** The driver turns boost on by itself, so its boost OPPs count towards the CPUs' capacity. */
  readonly isBoostOn?: boolean;
  /** The driver never asks for an Energy Model, whatever the tree says. */
  readonly hasNoEnergyModelSupport?: boolean;
  /** The driver registers no cooling device, so no thermal zone can throttle the domain. */
  readonly hasNoCoolingDevice?: boolean;
  /** All the CPUs of its Energy Model, where several policies share one. */
  readonly energyModelCpus?: readonly number[];
  /**
   * Set while some figures live outside our inputs. The domain's OPPs are then only what the hardware may offer, and
   * none where the frequencies are not in the tree.
   */
  readonly hidden?: HiddenFigures;
}

export interface HiddenFigures {
  /** A sentence: what lives where. */
  readonly where: string;
  /** How the driver gets power: from the OPPs' voltages or `opp-microwatt`, from the hardware, perhaps, or never. */
  readonly power: "opps" | "hardware" | "unknown" | "none";
}

export interface BoundDriver {
  /** Its file in `drivers/cpufreq`, without `.c`. */
  readonly id: string;
  /** As `scaling_driver` shows it, or "unknown". */
  readonly name: string;
  /** Its source under `drivers/`, if that is known. */
  readonly file: string | undefined;
  readonly symbol: string;
  readonly readsFuses?: boolean;
  /** What in the board calls for it. */
  readonly span: Span;
  readonly from: "tree" | "user" | "capture";
  /** cpufreq-dt takes the CPUs if this driver is not built. */
  readonly hasGenericFallback: boolean;
}

/** CPU 0 is whichever CPU boots, and the others are numbered in the order of their nodes. */
export interface BootCpu {
  readonly node: DtNode;
  /** With "guess", the first node is taken, and no error or warning may rest on the CPUs' numbers. */
  readonly from: "user" | "capture" | "guess";
}
