import { project } from "../../../support/project";
import type { Witnesses } from "../../../support/witness";

const CPUFREQ = "/sys/devices/system/cpu/cpufreq";

function isRefused(name: string, text: string) {
  return (kernelVersion: string) => {
    const { service, path } = project({ [name]: text }, { kernelVersion });
    return service.findings(path(name)).some(({ severity }) => severity === "error");
  };
}

const refusesWrite = (value: string, path: string) => isRefused("tune.sh", `echo ${value} > ${path}`);

export const witnesses: Witnesses = {
  readsLimitsStrictly: {
    observe: refusesWrite("1200000.0", `${CPUFREQ}/policy0/scaling_max_freq`),
    answers: { "6.1": false, "6.6": true },
  },
  readsSetspeedStrictly: {
    observe: refusesWrite("1200000.0", `${CPUFREQ}/policy0/scaling_setspeed`),
    answers: { "6.12": false, "6.18": true },
  },
  readsConservativeStrictly: {
    // A leading zero means octal, which has no 8.
    observe: refusesWrite("080", `${CPUFREQ}/conservative/up_threshold`),
    answers: { "6.12": false, "6.18": true },
  },
  readsCoolingStateStrictly: {
    observe: refusesWrite("2x", "/sys/class/thermal/cooling_device0/cur_state"),
    answers: { "6.18": false, "7.3": true },
  },
  boostTakesWords: {
    observe: refusesWrite("on", `${CPUFREQ}/boost`),
    answers: { "6.6": true, "6.12": false },
  },
  amdPstateTakesPrefix: {
    observe: isRefused("cmdline.txt", "amd_pstate=pass"),
    answers: { "6.1": true, "6.6": false },
  },
};
