import type { VNode } from "preact";
import type { ShownReview } from "../../../server/src/lsp/requests/review";
import type { PageMessage, ReviewState, Selection } from "../messages";

type Send = (message: PageMessage) => void;

/** The base picker, and every board that the change reaches. It is folded, so that the board's own changes stay in view. */
export function ReviewView({
  review,
  selection,
  send,
}: {
  review: ReviewState;
  selection: Selection;
  send: Send;
}): VNode {
  const { shown, work } = review;
  const button = (label: string, title: string, message: PageMessage): VNode => (
    <button title={title} onClick={send.bind(undefined, message)}>
      {label}
    </button>
  );
  return (
    <section class="review" aria-label="Every board that the change reaches">
      <div class="review-bar">
        {button(`Base: ${selection.base ?? "HEAD"}`, "Compare with another commit, or review a range", {
          kind: "pickBase",
        })}
        {work === "none" &&
          shown?.letter &&
          button("Copy review", "Copy as text for a cover letter", { kind: "copyLetter" })}
        {work === "cancelled" && button("Review all boards", "Start from the beginning", { kind: "startReview" })}
        {work !== "none" && work !== "cancelled" && (
          <>
            <progress aria-label="Reviewing all boards" value={typeof work === "number" ? work : undefined} />
            {button("Cancel review", "Stop going through the other boards", { kind: "cancelReview" })}
          </>
        )}
      </div>
      {shown && (
        <div class={work === "none" ? undefined : "outdated"}>
          <p>{shown.summary}</p>
          {shown.sections.map((section, index) => (
            <SectionView {...{ section, send }} isFirst={index === 0} current={selection.boardUri} />
          ))}
          {shown.notes.map((note) => (
            <p class="caption">{note}</p>
          ))}
        </div>
      )}
    </section>
  );
}

interface SectionProps {
  readonly section: ShownReview["sections"][number];
  readonly isFirst: boolean;
  readonly current: string | undefined;
  readonly send: Send;
}

function SectionView({ section: { title, files, items }, isFirst, current, send }: SectionProps): VNode {
  const worst = ["error", "warning"].find((severity) => items.some((item) => item.severity === severity));
  return (
    <details open={isFirst && files.length <= 12}>
      <summary>
        {title} {worst && <span class={`new-${worst}`}>new {worst}</span>}
      </summary>
      <p class="review-files">
        {files.map(({ name, uri, isBoard }) => (
          <button
            class="link"
            aria-current={uri === current}
            onClick={send.bind(
              undefined,
              isBoard ? { kind: "showBoard", uri } : { kind: "reveal", place: { uri, line: 0, character: 0 } },
            )}
          >
            {name}
          </button>
        ))}
      </p>
      <ul>
        {items.map(({ text, place }) => (
          <li>
            {text}{" "}
            {place && (
              <button class="link" onClick={send.bind(undefined, { kind: "reveal", place })}>
                Show
              </button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}
