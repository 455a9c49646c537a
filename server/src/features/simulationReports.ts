import type { Platform } from "../platform/platform";
import { simulatedBoard } from "../platform/simulation/board";
import type { SystemWithPlatform } from "../platform/system/system";
import type { Job } from "../text/job";
import { whatIfSystem } from "../workspace/whatIf";
import type { Workspace } from "../workspace/workspace";
import type { RunSettings, SimulationForm } from "./preview/query";
import { simulationForm } from "./preview/simulationForm";
import { PstateProcessor, type PstateQuery } from "./pstate/processor";
import { planRuns, type TunablesReport, tunablesReport, type Variations } from "./simulation/plan";
import { type SimulationReport, simulationReport, type SimulationSubject } from "./simulation/report";

/** `Service`'s reports on workloads and governors. Each throws a `Refusal` for a request that cannot be run. */
export class SimulationReports {
  constructor(private readonly workspace: Workspace) {}

  /** The platform that was read from `path`, with the config and the command line that it boots with. */
  subject(path: string, platform: Platform): SimulationSubject {
    return { board: simulatedBoard(platform, whatIfSystem(this.workspace, path)), platform };
  }

  /** An Intel processor, under the kernel, config and command line that are in force in `directory`. */
  pstate(directory: string, query: PstateQuery): PstateProcessor {
    return new PstateProcessor(this.workspace, directory, query);
  }

  /** Every combination of the governors and values that are asked for. */
  run(subject: SimulationSubject, variations: Variations): Job<SimulationReport> {
    return simulationReport(this.workspace, subject, planRuns(subject.board, variations));
  }

  tunables({ board }: SimulationSubject, variations: Variations): TunablesReport {
    return tunablesReport(board, planRuns(board, variations));
  }

  /** The controls of the preview's Simulation tab. */
  form(system: SystemWithPlatform, settings: RunSettings): SimulationForm {
    return simulationForm(system, settings);
  }
}
