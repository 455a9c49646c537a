import { type KernelSource, typeOn } from "../wordLists";
import { deviceParameters } from "./catalogue/devices";
import { frequencyParameters } from "./catalogue/frequency";
import { idleDriverParameters, idleParameters } from "./catalogue/idle";
import { sleepParameters } from "./catalogue/sleep";
import { CPU_LIST, type ParameterFacts } from "./parameter";

/** Modules all of whose parameters are listed here. */
export const COMPLETE_MODULES = ["cpuidle", "cpufreq"];

/** The parameters that bear on power, which are checked. Those that the kernel does not have are listed too. */
export function powerParameters(source: KernelSource): ParameterFacts[] {
  const all = [frequencyParameters, idleParameters, idleDriverParameters, sleepParameters, deviceParameters].flatMap(
    (list) => list(),
  );
  return all.map((facts) => ({ ...facts, type: facts.type && typeOn(source, facts.type) }));
}

/** Those on nearly every command line, so that they have a hover without a tree. */
export function commonParameters(): ParameterFacts[] {
  return [
    { name: "root", type: { text: "a device" }, summary: "The device that holds the root file system." },
    { name: "rootfstype", type: { text: "a name" }, summary: "The type of the root file system." },
    { name: "rootwait", summary: "Waits for the root device to appear, instead of failing." },
    { name: "ro", summary: "Mounts the root file system read-only at first." },
    { name: "rw", summary: "Mounts the root file system writable." },
    { name: "init", type: { text: "a path" }, summary: "The program to run as process 1." },
    { name: "console", type: { text: "a device and its options" }, summary: "Where kernel messages go." },
    { name: "earlycon", summary: "Prints kernel messages before the real console's driver is up." },
    { name: "quiet", summary: "Keeps all but serious kernel messages off the console." },
    { name: "loglevel", type: { text: "0 to 7" }, summary: "Only messages more urgent than this reach the console." },
    { name: "maxcpus", type: { text: "a number" }, summary: "How many CPUs to bring online at boot." },
    { name: "nosmt", summary: "Uses only one thread of each core." },
    { name: "isolcpus", type: CPU_LIST, summary: "Keeps these CPUs out of load balancing." },
  ];
}
