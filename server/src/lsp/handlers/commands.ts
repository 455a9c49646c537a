/** What a lens does. Our VS Code client has these commands itself; for any other, the server carries them out. */
import type { CancellationToken, Command, Location, ServerCapabilities } from "vscode-languageserver";
import type { LensAction } from "../../features/language";
import { APPLY_FIX, applyFix, type DocumentEdits } from "../edits";
import type { Session } from "../session";

const MAX_OPTIONS = 200;
const AUTOMATIC = "Automatic";

export function commandOf(session: Session, uri: string, title: string, action: LensAction | undefined): Command {
  if (action?.kind === "choose") return { title, command: "kwatt.choose", arguments: [uri, action.key] };
  if (action?.kind === "reveal") {
    return { title, command: "kwatt.reveal", arguments: [session.documents.locationOf(action.target)] };
  }
  return action && session.ownsCommands
    ? { title, command: "kwatt.openPreview", arguments: [uri] }
    : { title, command: "" };
}

export function serveCommands(session: Session): ServerCapabilities {
  if (session.ownsCommands) return {};
  session.connection.onExecuteCommand(async ({ command, arguments: args = [] }, token) => {
    if (command === APPLY_FIX) await applyFix(session, args[0] as DocumentEdits[]);
    if (command === "kwatt.choose") await choose(session, args as ChooseArguments, token);
    if (command === "kwatt.reveal" && session.capabilities.window?.showDocument?.support) {
      const [{ uri, range }] = args as [Location];
      await session.connection.window.showDocument({ uri, selection: range, takeFocus: true });
    }
    return null;
  });
  return { executeCommandProvider: { commands: ["kwatt.choose", "kwatt.reveal", APPLY_FIX] } };
}

/** With no key, the document's first choice; with no value, the user is asked. */
type ChooseArguments = [uri: string, key?: string, value?: string];

async function choose(session: Session, [uri, key, value]: ChooseArguments, token: CancellationToken): Promise<void> {
  const asked = await session.answer(uri, token, (file) => {
    const point = session.service.choices(file.path).find((candidate) => key === undefined || candidate.key === key);
    return point && { ...point, options: value === undefined ? point.options().slice(0, MAX_OPTIONS) : [] };
  });
  if (!asked) return;
  if (value !== undefined) {
    session.choose(asked.key, value);
    return;
  }
  const titles = [AUTOMATIC, ...asked.options.map(({ label }) => label)].map((title) => ({ title }));
  const picked = await session.connection.window.showInformationMessage(`${asked.title}: ${asked.current}`, ...titles);
  if (picked) session.choose(asked.key, asked.options.find(({ label }) => label === picked.title)?.value);
}
