/** The power view of a config. Each request but the first takes the URI of the config itself. */
import type { CancellationToken, Location, TextEdit } from "vscode-languageserver";
import type { EditPlans, Match, PowerView, ViewPage } from "../../features/config/powerView";
import { Refusal } from "../../text/problem";
import type { Session } from "../session";
import type { CustomRequest } from "./request";

interface InConfig {
  readonly uri: string;
}

function ask<T>(
  session: Session,
  uri: string,
  token: CancellationToken,
  question: (view: PowerView) => T,
): Promise<T | null> {
  return session.answer(uri, token, (file) => {
    const view = session.service.configs.view(file.path);
    return view ? question(view) : null;
  });
}

/** The URI of the config to show for a document. It loads no Kconfig. */
export const configOf: CustomRequest<"kwatt/configOf", { uri: string }, string | null> = {
  method: "kwatt/configOf",
  handle: (session, { uri }, token) =>
    session.answer(uri, token, (file) => {
      const path = session.service.configs.configOf(file.path);
      return path === undefined ? null : path === file.path ? uri : session.documents.uriOf(path);
    }),
};

export const configRows: CustomRequest<"kwatt/configRows", InConfig & { parent?: string }, ViewPage | null> = {
  method: "kwatt/configRows",
  handle: (session, { uri, parent }, token) => ask(session, uri, token, (view) => view.page(parent)),
};

export const configSearch: CustomRequest<"kwatt/configSearch", InConfig & { query: string }, Match[] | null> = {
  method: "kwatt/configSearch",
  handle: (session, { uri, query }, token) => ask(session, uri, token, (view) => view.search(query)),
};

export const configOption: CustomRequest<
  "kwatt/configOption",
  InConfig & { name: string },
  { markdown?: string; line?: Location; definition?: Location } | null
> = {
  method: "kwatt/configOption",
  handle: (session, { uri, name }, token) =>
    ask(session, uri, token, (view) => {
      const markdown = view.describe(name);
      const { line, definition } = view.placesOf(name);
      return {
        markdown: markdown && session.markup(markdown).value,
        line: line && session.documents.locationOf(line),
        definition: definition && session.documents.locationOf(definition),
      };
    }),
};

/** The ways to give an option or a feature a value, as edits of the text as it is now. */
export const configPlans: CustomRequest<
  "kwatt/configPlans",
  InConfig & { name: string; value: string },
  EditPlans<TextEdit> | null
> = {
  method: "kwatt/configPlans",
  handle: (session, { uri, name, value }, token) =>
    ask(session, uri, token, (view) => {
      try {
        const { plans, blockers } = view.plansFor(name, value);
        const inProtocol = plans.map((plan) => ({
          ...plan,
          edits: plan.edits.map(({ span, text }) => ({ range: session.documents.rangeOf(span), newText: text })),
        }));
        return { plans: inProtocol, blockers };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { plans: [], blockers: [error.message.replace(/\.$/, "")] };
      }
    }),
};
