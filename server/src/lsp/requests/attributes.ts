import type { CancellationToken } from "vscode-languageserver";
import { describeAttribute, type ListedAttribute, listAttributes } from "../../features/sysfs/lookUp";
import type { SysfsDocs } from "../../kerneldocs/sysfs/sysfsDocs";
import { kernelFor } from "../../workspace/kernel";
import { sysfsDocsOf } from "../../workspace/kernelDocs";
import type { CustomRequest } from "./request";
import type { Session } from "../session";

/** `uri` is a file or folder that says which kernel tree is meant. */
export const attributeList: CustomRequest<"kwatt/attributeList", { uri?: string }, ListedAttribute[]> = {
  method: "kwatt/attributeList",
  handle: async (session, { uri }, token) => listAttributes(await completeDocs(session, uri, token)),
};

/** Markdown. */
export const attributeText: CustomRequest<"kwatt/attributeText", { uri?: string; name: string }, string | null> = {
  method: "kwatt/attributeText",
  handle: async (session, { uri, name }, token) => {
    const markdown = describeAttribute(await completeDocs(session, uri, token), name);
    return markdown === undefined ? null : session.documents.withClientLinks(markdown);
  },
};

function completeDocs(session: Session, uri: string | undefined, token: CancellationToken): Promise<SysfsDocs> {
  const { workspace, documents } = session;
  return session.settled(token, () => {
    const path = uri === undefined ? (workspace.folderPaths()[0] ?? "/") : documents.pathOf(uri);
    return sysfsDocsOf(workspace, kernelFor(workspace, path));
  });
}
