import { readString } from "../../devicetree/read";
import type { Rule } from "../rule";
import type { SourceSubject } from "./subject";

export const severalBlobs: Rule<SourceSubject> = {
  code: "dt-several-blobs",
  severity: "info",
  summary: "The file holds several blobs, and only the first is read",
  explanation:
    "Android's boot images hold the blobs of several boards, one after another, and the boot loader picks one. To " +
    "check the one that a device runs, copy `/sys/firmware/fdt` from it.",
  *check({ tree, blobCount }) {
    if (blobCount < 2) return;
    const model = readString(tree.root, "model");
    yield {
      span: tree.root.blocks[0].nameSpan,
      message:
        `This file holds ${blobCount} blobs, and kwatt reads only the first${model === undefined ? "" : `, "${model}"`}. ` +
        "The device may boot with another. Split the file, or copy /sys/firmware/fdt from the device.",
    };
  },
};
