import type { CustomRequest } from "./request";
import { attributeList, attributeText } from "./attributes";
import { captureScript } from "./captureScript";
import { choiceOptions, choices, choose } from "./choices";
import { configOf, configOption, configPlans, configRows, configSearch } from "./powerView";
import { preview, previewExport, previewForm, previewSubject, timeline } from "./preview";
import { review, reviewBases } from "./review";
import { assume, fitEdits } from "./whatIf";

export const customRequests: readonly CustomRequest<`kwatt/${string}`, never, unknown>[] = [
  choices,
  choiceOptions,
  choose,
  attributeList,
  attributeText,
  captureScript,
  configOf,
  configRows,
  configSearch,
  configOption,
  configPlans,
  preview,
  previewExport,
  previewForm,
  previewSubject,
  timeline,
  review,
  reviewBases,
  assume,
  fitEdits,
];
