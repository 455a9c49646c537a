import { PstatePid } from "../../engine/intelPstate/algorithms";
import { pstateLimits, type Ratios } from "../../engine/intelPstate/limits";
import { type HwpSupport, intelPstateMode } from "../../engine/intelPstate/mode";
import { Tunables } from "../../engine/tunables";
import { pstateBoard } from "../../platform/simulation/pstateBoard";
import { type PstateReport, pstateReport } from "../../platform/simulation/pstateReport";
import { checkTunables } from "../../platform/simulation/simulate";
import { commandLineFromText } from "../../runtime/cmdline/commandLine";
import { Refusal } from "../../text/problem";
import { configAt } from "../../workspace/kconfig/configs";
import { kernelFor } from "../../workspace/kernel";
import type { Workspace } from "../../workspace/workspace";
import type { Variations } from "../simulation/plan";
import type { SimulationSubject } from "../simulation/report";
import { pstateRows, whyOff } from "./rows";

export interface PstateQuery {
  readonly ratios: Ratios;
  readonly hwp: HwpSupport;
  /** The steady load that the algorithms answer, and the P-state that they start from. */
  readonly loadPercent: number;
  readonly fromRatio: number;
  readonly settings: Variations["settings"];
}

/** An Intel processor that is described by its ratios alone. */
export class PstateProcessor {
  readonly report: PstateReport;
  /** The first value of each setting. */
  private readonly given: ReadonlyMap<string, number>;
  private readonly tunables: Tunables;

  constructor(
    private readonly workspace: Workspace,
    private readonly directory: string,
    private readonly query: PstateQuery,
  ) {
    const { config, cmdline = "" } = workspace.settingsFor(directory);
    const isBuilt = (config === undefined ? undefined : configAt(workspace, config))?.isOn("X86_INTEL_PSTATE") ?? true;
    const parameters = commandLineFromText(cmdline).parameters.flatMap(({ name, value }) =>
      name === "intel_pstate" ? (value ?? []) : [],
    );
    const mode = intelPstateMode({ isBuilt, parameters, hwp: query.hwp });
    this.given = new Map(query.settings.map(([name, [value = 0]]) => [name, value]));
    this.tunables = new Tunables(this.given);
    this.report = pstateReport(query.ratios, mode, this.tunables, query);
  }

  /** What the driver shows and does under the steady load. Refuses a setting that has no effect there. */
  steadyRows(): string[][] {
    if (!this.report.responses) this.refusePidTunables();
    checkTunables(this.tunables, Object.fromEntries(this.given));
    return pstateRows(this.report, this.query.loadPercent);
  }

  /** The processor as something to run a workload on, and the settings that are left for the governors. */
  simulated(cpuCount: number): { subject: SimulationSubject; settings: Variations["settings"] } {
    const { report, query } = this;
    if (report.status === "off") throw new Refusal(whyOff(report));
    if (report.usesHwp) throw new Refusal("With HWP the hardware chooses the P-state, which cannot be simulated.");
    const limitTunables = new Tunables(this.given);
    const limits = pstateLimits(report.ratios, report, limitTunables);
    const limitNames = limitTunables.names();
    if (query.settings.some(([name, values]) => limitNames.has(name) && values.length > 1)) {
      throw new Refusal("A limit of the processor takes one value.");
    }
    checkTunables(limitTunables);
    const { version } = kernelFor(this.workspace, this.directory);
    return {
      subject: { board: pstateBoard(version, { ratios: report.ratios, mode: report, limits, cpuCount }) },
      settings: query.settings.filter(([name]) => !limitNames.has(name)),
    };
  }

  private refusePidTunables(): void {
    const tunables = new Tunables();
    new PstatePid(this.query.ratios, tunables);
    const name = [...tunables.names()].find((candidate) => this.given.has(candidate));
    if (name === undefined) return;
    const cure = this.report.usesHwp ? "intel_pstate=active intel_pstate=no_hwp" : "intel_pstate=active";
    throw new Refusal(`${name} tunes the PID, which runs only in active mode without HWP. Add --cmdline "${cure}".`);
  }
}
