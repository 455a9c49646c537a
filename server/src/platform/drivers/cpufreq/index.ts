import type { CpufreqDriver } from "../driver";
import { airoha } from "./airoha";
import { appleSoc } from "./appleSoc";
import { armada37xx } from "./armada37xx";
import { armada8k } from "./armada8k";
import { brcmstbAvs } from "./brcmstbAvs";
import { cpufreqDt } from "./cpufreqDt";
import { highbank } from "./highbank";
import { imx6q } from "./imx6q";
import { imxDt } from "./imxDt";
import { kirkwood } from "./kirkwood";
import { mediatek } from "./mediatek";
import { mediatekHw } from "./mediatekHw";
import { mvebu } from "./mvebu";
import { qcomHw } from "./qcomHw";
import { qcomNvmem } from "./qcomNvmem";
import { qoriq } from "./qoriq";
import { raspberrypi } from "./raspberrypi";
import { s5pv210 } from "./s5pv210";
import { scmi } from "./scmi";
import { scpi } from "./scpi";
import { spear } from "./spear";
import { sti } from "./sti";
import { sun50i } from "./sun50i";
import { tegra124 } from "./tegra124";
import { tegra186 } from "./tegra186";
import { tegra194 } from "./tegra194";
import { tegra20 } from "./tegra20";
import { ti } from "./ti";
import { vexpressSpc } from "./vexpressSpc";

/** The first that binds takes the CPUs: those that the CPUs point at, then by machine, then by a node of their own. */
export const CPUFREQ_DRIVERS: readonly CpufreqDriver[] = [
  qcomHw,
  mediatekHw,
  appleSoc,
  scmi,
  scpi,
  airoha,
  highbank,
  imx6q,
  imxDt,
  kirkwood,
  mediatek,
  mvebu,
  qcomNvmem,
  s5pv210,
  spear,
  sti,
  sun50i,
  tegra20,
  tegra124,
  ti,
  armada37xx,
  armada8k,
  brcmstbAvs,
  qoriq,
  raspberrypi,
  tegra186,
  tegra194,
  vexpressSpc,
  cpufreqDt,
];
