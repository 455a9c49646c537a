import type { PowerRule } from "../board/powerRule";
import { activeUnmapped } from "./activeUnmapped";
import { cpuSupply } from "./cpuSupply";
import { domainClock } from "./domainClock";
import { fanLevels } from "./fanLevels";
import { fanPwmDisabled } from "./fanPwmDisabled";
import { fanUnmapped } from "./fanUnmapped";
import { powerDomainDisabled } from "./powerDomainDisabled";
import { sensorDisabled } from "./sensorDisabled";
import { sharedSupply } from "./sharedSupply";

export const wiringRules: readonly PowerRule[] = [
  cpuSupply,
  sharedSupply,
  sensorDisabled,
  fanUnmapped,
  activeUnmapped,
  fanLevels,
  fanPwmDisabled,
  powerDomainDisabled,
  domainClock,
];
