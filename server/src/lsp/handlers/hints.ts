import type { InlayHint, ServerCapabilities } from "vscode-languageserver";
import type { Hint } from "../../features/language";
import type { SourceFile } from "../../text/source";
import type { Session } from "../session";
import { commandOf } from "./commands";

const MAX_HINTS = 2000;
const MAX_LENSES = 500;

/** Enough to find the hint again, so that nothing is kept for the sake of a tooltip. */
interface HintData {
  readonly uri: string;
  readonly offset: number;
  readonly kind: string;
}

/** Inlay hints and lenses. */
export function serveHints(session: Session): ServerCapabilities {
  const { connection, service, documents } = session;
  const resolvable = session.capabilities.textDocument?.inlayHint?.resolveSupport?.properties ?? [];
  const tooltipOf = (hint: Hint | undefined): InlayHint["tooltip"] => {
    const value = session.attempt(hint?.tooltip);
    return value === undefined ? undefined : session.markup(value);
  };
  const inlayHintOf = (hint: Hint, file: SourceFile, uri: string): InlayHint => {
    const { offset, kind, label, target } = hint;
    // Label parts are how a hint links somewhere; a client that has never heard of them gets plain text.
    const isLink = target !== undefined && resolvable.includes("label.location");
    return {
      position: documents.positionOf(file, offset),
      label: isLink ? [{ value: label, location: documents.locationOf(target) }] : label,
      paddingLeft: true,
      ...(resolvable.includes("tooltip")
        ? { data: { uri, offset, kind } satisfies HintData }
        : { tooltip: tooltipOf(hint) }),
    };
  };

  connection.languages.inlayHint.on(({ textDocument: { uri }, range }, token) =>
    session.answer(uri, token, (file) => {
      const [start, end] = [documents.offsetOf(file, range.start), documents.offsetOf(file, range.end)];
      const shown = service.hints(file.path).filter(({ offset }) => start <= offset && offset <= end);
      return shown.slice(0, MAX_HINTS).map((hint) => inlayHintOf(hint, file, uri));
    }),
  );

  connection.languages.inlayHint.resolve((inlayHint) => {
    const data = inlayHint.data as HintData | undefined;
    if (!data) return inlayHint;
    return documents.through(data.uri, () => {
      const hints = service.hints(documents.pathOf(data.uri));
      const hint = hints.find(({ offset, kind }) => offset === data.offset && kind === data.kind);
      return { ...inlayHint, tooltip: tooltipOf(hint) };
    });
  });

  connection.onCodeLens(({ textDocument: { uri } }, token) =>
    session.answer(uri, token, (file) =>
      service
        .lenses(file.path)
        .slice(0, MAX_LENSES)
        .map(({ span, title, action }) => ({
          range: documents.rangeOf(span),
          command: commandOf(session, uri, title, action),
        })),
    ),
  );

  return { inlayHintProvider: { resolveProvider: true }, codeLensProvider: { resolveProvider: false } };
}
