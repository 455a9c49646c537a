import { CAPTURE_SCRIPT } from "../../runtime/capture/script";
import type { CustomRequest } from "./request";

export const captureScript: CustomRequest<"kwatt/captureScript", object, string> = {
  method: "kwatt/captureScript",
  handle: () => CAPTURE_SCRIPT,
};
