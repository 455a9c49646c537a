import type { DtNode } from "../../devicetree/tree";
import { textOf } from "../../text/source";
import { hzOf } from "../board/board";
import { setProperty } from "../board/edits";
import { faultReport, faultsOf, type PowerRule } from "../board/powerRule";
import type { Fix } from "../rule";

export const hzMissing: PowerRule = {
  code: "opp-hz-missing",
  severity: "error",
  summary: "An OPP has no `opp-hz`",
  explanation: `
Every enabled child of a table is an OPP, and one without a frequency makes the kernel refuse the table. This often
happens when a board overrides an OPP under a name that the table does not have, and so creates a new node.`,
  needs: "nodes",
  about: ["opp-hz"],
  check: (board) =>
    faultsOf(board, "opp-no-key").map((fault) =>
      faultReport(fault, "Add opp-hz. If you meant to change an existing OPP, use that node's name.", () =>
        addOrRename(fault.node),
      ),
    ),
};

function addOrRename(opp: DtNode): Fix[] {
  const hz = Number(/^opp-(\d{7,})$/.exec(opp.name)?.[1]);
  if (!hz) return [];
  const meant = opp.parent?.children.find((other) => hzOf(other) === hz);
  if (!meant) return setProperty(opp, "opp-hz", `/bits/ 64 <${hz}>`);
  // dtc refuses two nodes of one name in a block, and a later block must override an earlier one.
  const [{ nameSpan }] = opp.blocks;
  if (nameSpan.file === meant.blocks[0].nameSpan.file || textOf(nameSpan) !== opp.name) return [];
  return [{ title: `Override ${meant.name} instead`, edits: [{ span: nameSpan, text: meant.name }] }];
}
