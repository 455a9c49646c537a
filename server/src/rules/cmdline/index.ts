import type { Rule } from "../rule";
import { builtInModule } from "./builtInModule";
import { idleDriver } from "./idleDriver";
import { invalidValue } from "./invalidValue";
import { misspelled } from "./misspelled";
import { noEffect } from "./noEffect";
import { notInKernel } from "./notInKernel";
import { otherArchitecture } from "./otherArchitecture";
import { overridden } from "./overridden";
import type { CommandLineSubject } from "./subject";
import { unknownGovernor } from "./unknownGovernor";

export const commandLineRules: readonly Rule<CommandLineSubject>[] = [
  misspelled,
  notInKernel,
  invalidValue,
  unknownGovernor,
  overridden,
  noEffect,
  idleDriver,
  otherArchitecture,
  builtInModule,
];
