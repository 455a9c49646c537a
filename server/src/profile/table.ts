/** Everything that depends on the kernel's version: one table, with a section for each subsystem. */
import { cpufreq } from "./behaviours/cpufreq";
import { cpuidle } from "./behaviours/cpuidle";
import { drivers } from "./behaviours/drivers";
import { energyModel } from "./behaviours/energyModel";
import { kconfig } from "./behaviours/kconfig";
import { opp } from "./behaviours/opp";
import { runQueue } from "./behaviours/runQueue";
import { scheduler } from "./behaviours/scheduler";
import { sysfs } from "./behaviours/sysfs";
import { thermalGovernors } from "./behaviours/thermalGovernors";
import { thermalZones } from "./behaviours/thermalZones";

export const behaviours = {
  ...cpufreq,
  ...cpuidle,
  ...drivers,
  ...energyModel,
  ...kconfig,
  ...opp,
  ...runQueue,
  ...scheduler,
  ...sysfs,
  ...thermalGovernors,
  ...thermalZones,
};
