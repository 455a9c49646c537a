import type { Rule } from "../rule";
import { globRedirect } from "./globRedirect";
import { governorNotChosen } from "./governorNotChosen";
import { ignoredKey } from "./ignoredKey";
import { invalidValue } from "./invalidValue";
import { minAboveMax } from "./minAboveMax";
import { misspelled } from "./misspelled";
import { obsolete } from "./obsolete";
import { outOfRange } from "./outOfRange";
import { preferenceUnderPerformance } from "./preferenceUnderPerformance";
import { readOnly } from "./readOnly";
import { redirectWithoutShell } from "./redirectWithoutShell";
import { requestClosed } from "./requestClosed";
import { scriptLimit } from "./scriptLimit";
import type { ScriptSubject } from "./subject";
import { sudoRedirect } from "./sudoRedirect";
import { unknownAttribute } from "./unknownAttribute";
import { unknownGovernor } from "./unknownGovernor";
import { valueAsDescriptor } from "./valueAsDescriptor";
import { wrongFolder } from "./wrongFolder";
import { wrongUnit } from "./wrongUnit";

export const sysfsRules: readonly Rule<ScriptSubject>[] = [
  misspelled,
  wrongFolder,
  unknownAttribute,
  obsolete,
  readOnly,
  invalidValue,
  outOfRange,
  wrongUnit,
  unknownGovernor,
  minAboveMax,
  preferenceUnderPerformance,
  globRedirect,
  valueAsDescriptor,
  sudoRedirect,
  redirectWithoutShell,
  requestClosed,
  governorNotChosen,
  ignoredKey,
  scriptLimit,
];
