import type { PowerRule } from "../board/powerRule";
import { cpuWithoutClock } from "./cpuWithoutClock";
import { cpuWithoutTable } from "./cpuWithoutTable";
import { domainCapacity } from "./domainCapacity";
import { domainCells } from "./domainCells";
import { domainClocks } from "./domainClocks";
import { domainCoefficient } from "./domainCoefficient";
import { domainIndex } from "./domainIndex";
import { domainMissing } from "./domainMissing";
import { domainProvider } from "./domainProvider";
import { domainRegNames } from "./domainRegNames";
import { domainTable } from "./domainTable";
import { driverFails } from "./driverFails";
import { qualcommFrequency } from "./qualcommFrequency";
import { supplyDisabled } from "./supplyDisabled";
import { wrongPolicy } from "./wrongPolicy";

export const frequencyRules: readonly PowerRule[] = [
  domainCells,
  domainProvider,
  domainIndex,
  domainRegNames,
  domainClocks,
  domainMissing,
  wrongPolicy,
  domainCapacity,
  domainCoefficient,
  domainTable,
  qualcommFrequency,
  cpuWithoutTable,
  cpuWithoutClock,
  supplyDisabled,
  driverFails,
];
