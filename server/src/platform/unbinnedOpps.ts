/** OPPs that the kernel drops on every chip, because the table and the driver disagree about speed bins. */
import { readU32s } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import { counted } from "../text/units";
import { type Fault, placeIn } from "./fault";
import type { OppEntry, ReadingContext } from "./opp";

const PROPERTY = "opp-supported-hw";

/** One fault for the whole table. */
export function unbinnedOpps(
  entries: readonly OppEntry[],
  { bin: { masks }, driverName, isHalfTyped }: ReadingContext,
): Fault | undefined {
  const isMisfit = (opp: DtNode): boolean => {
    const { length } = readU32s(opp, PROPERTY);
    return masks ? length === 0 || length % masks.length !== 0 : opp.property(PROPERTY) !== undefined;
  };
  const lost = entries.flatMap(({ node, dropped }) =>
    node && dropped === "speed-bin" && isMisfit(node) && !isHalfTyped(node) ? node : [],
  );
  const [node] = lost;
  if (!node || driverName === undefined) return undefined;
  const isOne = lost.length === 1;
  const subject = isOne ? `${node.name} has` : `${lost.length} OPPs have`;
  const mask = masks && `${PROPERTY} with ${counted(masks.length, "cell")}`;
  return {
    kind: "opp-speed-bin",
    casualty: "opp",
    node,
    span: placeIn(node, PROPERTY),
    cause: mask
      ? `${subject} no ${mask}, which ${driverName} needs to match the chip's speed bin`
      : `${subject} ${PROPERTY}, and ${driverName} sets no speed bin here`,
    consequence: `the kernel drops ${isOne ? "this OPP" : "these OPPs"} on every chip`,
    advice: mask ? `Give each OPP an ${mask}.` : `Remove ${PROPERTY}, and keep only the OPPs that every chip can run.`,
  };
}
