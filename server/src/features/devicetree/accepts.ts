import { fileKinds } from "../fileKinds";
import type { Document } from "../language";

/** Source or a blob. A blob's tree has its decompiled text as `file`, so only findings make sense for one. */
export function accepts({ file }: Document): boolean {
  return fileKinds.deviceTree.matches(file);
}
