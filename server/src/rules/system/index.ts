import { attributeOff } from "./attributeOff";
import { captureDiffers } from "./captureDiffers";
import { driverOff } from "./driverOff";
import { featureOff } from "./featureOff";
import { frequencyNotOnBoard } from "./frequencyNotOnBoard";
import { governorNotBuilt } from "./governorNotBuilt";
import { governorNotOnBoard } from "./governorNotOnBoard";
import { oppNotOnBoard } from "./oppNotOnBoard";
import { pathNotOnBoard } from "./pathNotOnBoard";

export const boardConfigRules = [driverOff, featureOff];
export const commandLineConfigRules = [governorNotBuilt];
export const scriptBoardRules = [frequencyNotOnBoard, governorNotOnBoard, pathNotOnBoard, attributeOff];
export const captureRules = [oppNotOnBoard, captureDiffers];

export const systemRules = [...boardConfigRules, ...commandLineConfigRules, ...scriptBoardRules, ...captureRules];
