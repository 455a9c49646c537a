import type { CancellationToken } from "vscode-languageserver";
import type { AttributeLookUp, ListedAttribute } from "../../features/sysfs/lookUp";
import type { CustomRequest } from "./request";
import type { Session } from "../session";

/** `uri` is a file or folder that says which kernel tree is meant. */
export const attributeList: CustomRequest<"kwatt/attributeList", { uri?: string }, ListedAttribute[]> = {
  method: "kwatt/attributeList",
  handle: async (session, { uri }, token) => (await attributesFor(session, uri, token)).list(),
};

/** Markdown. */
export const attributeText: CustomRequest<"kwatt/attributeText", { uri?: string; name: string }, string | null> = {
  method: "kwatt/attributeText",
  handle: async (session, { uri, name }, token) => {
    const markdown = (await attributesFor(session, uri, token)).describe(name);
    return markdown === undefined ? null : session.documents.withClientLinks(markdown);
  },
};

function attributesFor(session: Session, uri: string | undefined, token: CancellationToken): Promise<AttributeLookUp> {
  const { service, workspace, documents } = session;
  return session.settled(token, () => {
    const path = uri === undefined ? (workspace.folderPaths()[0] ?? "/") : documents.pathOf(uri);
    return service.attributes(path);
  });
}
