import { profileOf } from "../../server/src/profile/profile";
import { SUPPORTED_VERSIONS } from "../../server/src/profile/series";
import { formatKernelVersion, parseKernelVersion } from "../../server/src/text/kernelVersion";

export const supportedSeries = SUPPORTED_VERSIONS.map(formatKernelVersion);

export function linux(version: string) {
  return profileOf(parseKernelVersion(version)!);
}
