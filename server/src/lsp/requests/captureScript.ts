import type { CustomRequest } from "./request";

export const captureScript: CustomRequest<"kwatt/captureScript", object, string> = {
  method: "kwatt/captureScript",
  handle: ({ service }) => service.captures.script,
};
