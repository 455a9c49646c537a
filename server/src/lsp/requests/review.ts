import { relative } from "node:path";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Place } from "../../features/preview/view";
import { reviewLetter } from "../../features/review/render";
import { type Item, worded } from "../../features/review/sections";
import { Refusal } from "../../text/problem";
import type { RecentCommit } from "../../workspace/git/range";
import type { Session } from "../session";
import type { CustomRequest } from "./request";

export interface ShownReview {
  readonly summary: string;
  readonly sections: readonly {
    readonly title: string;
    readonly files: readonly { readonly name: string; readonly uri: string; readonly isBoard: boolean }[];
    readonly items: readonly (Omit<Item, "place"> & { readonly place?: Place })[];
  }[];
  readonly notes: readonly string[];
  readonly letter: string;
}

export interface ReviewProgress {
  readonly method: "kwatt/reviewProgress";
  readonly params: { readonly fraction?: number };
}

/** Of the repository that holds the file. Nothing where git cannot say; the board's own tab then tells why. */
export const review: CustomRequest<"kwatt/review", { uri: string; base?: string }, ShownReview | null> = {
  method: "kwatt/review",
  async handle(session, { uri, base }, token) {
    if (!session.isTrusted) return null;
    await session.configured;
    const { documents, connection } = session;
    const showProgress = (fraction: number | undefined): void => {
      session.tell(() =>
        connection.sendNotification("kwatt/reviewProgress" satisfies ReviewProgress["method"], { fraction }),
      );
    };
    try {
      const job = session.service.reviews.inSlices(documents.pathOf(uri), base);
      const found = await session.jobs.run(job, showProgress, token);
      const text = worded(found, (path) => relative(found.range.base.root, path));
      const sections = text.sections.map(({ title, files, items }) => ({
        title,
        files: files.map(({ name, path, isBoard }) => ({ name, uri: documents.uriOf(path), isBoard })),
        items: items.map(({ place, ...item }) => ({
          ...item,
          place: place && { uri: documents.uriOf(place.file), line: place.line - 1, character: place.column - 1 },
        })),
      }));
      return { summary: text.summary, sections, notes: text.notes, letter: reviewLetter(text) };
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  },
};

export const reviewBases: CustomRequest<"kwatt/reviewBases", { uri: string }, RecentCommit[]> = {
  method: "kwatt/reviewBases",
  handle(session: Session, { uri }) {
    const refuse = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);
    if (!session.isTrusted) throw refuse("Listing commits runs git, which kwatt does only in a trusted workspace.");
    try {
      return session.service.reviews.bases(session.documents.pathOf(uri));
    } catch (error) {
      throw error instanceof Refusal ? refuse(error.message) : error;
    }
  },
};
