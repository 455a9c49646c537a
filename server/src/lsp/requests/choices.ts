import type { ChoiceOption, ChoicePoint } from "../../features/language";
import type { CustomRequest } from "./request";

export interface ShownChoice extends Omit<ChoicePoint, "options"> {
  /** What the user picked, unless kwatt chose. */
  readonly picked?: string;
}

export const choices: CustomRequest<"kwatt/choices", { uri: string }, ShownChoice[] | null> = {
  method: "kwatt/choices",
  handle: (session, { uri }, token) =>
    session.answer(uri, token, (file) =>
      session.service.choices(file.path).map(({ key, title, current, allowsFile, isSeldomChanged }) => {
        return { key, title, current, allowsFile, isSeldomChanged, picked: session.workspace.choice(key) };
      }),
    ),
};

export const choiceOptions: CustomRequest<
  "kwatt/choiceOptions",
  /** `tabs` are the URIs of the files in the editor's tabs. It opens a restored tab only when the user looks at it. */
  { uri: string; key: string; tabs?: readonly string[] },
  readonly ChoiceOption[] | null
> = {
  method: "kwatt/choiceOptions",
  handle: (session, { uri, key, tabs = [] }, token) =>
    session.answer(uri, token, (file) => {
      const point = session.service.choices(file.path).find((candidate) => candidate.key === key);
      return point?.options(tabs.map((tab) => session.documents.pathOf(tab))) ?? [];
    }),
};

/** Picks a value, or a file by its URI; with neither, kwatt chooses again. Gives the value to remember. */
export const choose: CustomRequest<"kwatt/choose", { key: string; value?: string; file?: string }, string | null> = {
  method: "kwatt/choose",
  handle(session, { key, value, file }) {
    const picked = file === undefined ? value : session.documents.pathOf(file);
    session.choose(key, picked);
    return picked ?? null;
  },
};
