import type { PowerRule } from "../board/powerRule";
import { bandwidthPaths } from "./bandwidthPaths";
import { beyondRegulator } from "./beyondRegulator";
import { cellCount } from "./cellCount";
import { duplicate } from "./duplicate";
import { hzMissing } from "./hzMissing";
import { hzSize } from "./hzSize";
import { microwattPartial } from "./microwattPartial";
import { nameMismatch } from "./nameMismatch";
import { noneUsable } from "./noneUsable";
import { notATable } from "./notATable";
import { notShared } from "./notShared";
import { requiredOpps } from "./requiredOpps";
import { sharedAcrossClocks } from "./sharedAcrossClocks";
import { speedBin } from "./speedBin";
import { unit } from "./unit";
import { voltageFalls } from "./voltageFalls";
import { voltageMissing } from "./voltageMissing";
import { voltageRange } from "./voltageRange";

export const oppRules: readonly PowerRule[] = [
  nameMismatch,
  duplicate,
  hzSize,
  hzMissing,
  unit,
  voltageFalls,
  voltageRange,
  beyondRegulator,
  voltageMissing,
  cellCount,
  noneUsable,
  speedBin,
  notATable,
  notShared,
  sharedAcrossClocks,
  microwattPartial,
  requiredOpps,
  bandwidthPaths,
];
