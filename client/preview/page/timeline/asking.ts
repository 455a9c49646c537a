/** The page's questions about a timeline, whose events stay in the server. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer, Answers } from "../../../../server/src/features/timeline/timelines";
import type { Question } from "../../../../server/src/features/timeline/view";

export type Ask = (id: string, question: Question) => Promise<Answer | null>;

/**
 * The latest answer, which may be to an earlier question. One question is under way at a time and only the newest
 * waits, so a slow link never builds up a queue.
 */
export function useAnswer<Asked extends Question>(
  ask: Ask,
  id: string,
  question: Asked | undefined,
): Answers[Asked["kind"]] | undefined {
  const [answer, setAnswer] = useState<Answers[Asked["kind"]]>();
  const { current: line } = useRef<{ isBusy: boolean; wanted?: readonly [string, Asked] }>({ isBusy: false });
  const pump = async (): Promise<void> => {
    line.isBusy = true;
    for (let asked; line.wanted && line.wanted !== asked;) {
      asked = line.wanted;
      const given = (await ask(...asked)) as Answers[Asked["kind"]] | null;
      if (given && isWanted()) setAnswer(given);
    }
    line.isBusy = false;
  };
  const isWanted = (): boolean => line.wanted !== undefined;
  useLayoutEffect(() => {
    line.wanted = question && [id, question];
    if (!question) setAnswer(undefined);
    else if (!line.isBusy) void pump();
  }, [id, JSON.stringify(question)]);
  return question && answer;
}
