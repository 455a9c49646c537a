import type { SourceFile } from "../../text/source";
import { excerptOf } from "../excerpt";
import { followShell } from "../shell/interpreter";
import { readArmbian } from "../tuning/armbian";
import { readAutoCpufreq } from "../tuning/autoCpufreq";
import { readCpufrequtils } from "../tuning/cpufrequtils";
import { readPowerHints } from "../tuning/powerHints";
import { readSysctlConf } from "../tuning/sysctl";
import { readTlp } from "../tuning/tlp";
import { readTuned } from "../tuning/tuned";
import { readAndroidInit } from "./androidInit";
import { formatOf, type ScriptFormat } from "./formats";
import { Recorder } from "./recorder";
import { type Script, ScriptLimit } from "./script";
import { readSysfsConf } from "./sysfsConf";
import { readSystemdUnit, readTmpfiles } from "./systemd";
import { readUdevRules } from "./udev";

const MAX_SCRIPT_LENGTH = 2 * 1024 * 1024;

const READERS: Record<ScriptFormat, (recorder: Recorder) => void> = {
  udev: readUdevRules,
  sysfsConf: readSysfsConf,
  systemdUnit: readSystemdUnit,
  tmpfiles: readTmpfiles,
  androidInit: readAndroidInit,
  shell: readShell,
  tlp: readTlp,
  tuned: readTuned,
  autoCpufreq: readAutoCpufreq,
  cpufrequtils: readCpufrequtils,
  armbian: readArmbian,
  sysctl: readSysctlConf,
  powerHints: readPowerHints,
};

function readShell(recorder: Recorder): void {
  followShell(excerptOf(recorder.file, 0, recorder.file.text.length), recorder);
}

/** Empty for a file that is no script. */
export function readScript(file: SourceFile): Script {
  const format = formatOf(file);
  const recorder = new Recorder(file, format);
  try {
    const read = format && READERS[format];
    if (read && file.text.length > MAX_SCRIPT_LENGTH) recorder.refuse("it is larger than 2 MiB");
    else read?.(recorder);
  } catch (error) {
    if (!(error instanceof ScriptLimit)) throw error;
    recorder.refuse(error.message);
  }
  return recorder;
}
