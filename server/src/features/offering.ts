/** While a list of completions is open, Enter takes one and does not end the line. So offer none where a line may end. */
import type { SourceFile } from "../text/source";
import type { Completion } from "./language";

/** The characters that open the list by themselves, and the kinds that each one announces. */
const ANNOUNCED: Readonly<Record<string, readonly Completion["kind"][]>> = {
  "&": ["reference"],
  "<": ["reference"],
  "/": ["folder", "file"],
  "{": ["folder", "file"],
  "=": ["value"],
  '"': ["value", "folder", "file"],
  _: ["property", "value", "reference", "symbol", "folder", "file", "snippet"],
};

export const TRIGGER_CHARACTERS = Object.keys(ANNOUNCED);

/** `trigger` is the character that was just typed, if that is why the editor asks. */
export function worthOffering(
  all: readonly Completion[],
  file: SourceFile,
  offset: number,
  trigger?: string,
): readonly Completion[] {
  const line = file.lineAt(offset);
  const closesString = trigger === '"' && file.text.slice(file.lineStart(line), offset).split('"').length % 2 === 1;
  if (closesString) return [];
  const kinds = trigger === undefined ? undefined : ANNOUNCED[trigger];
  const announced = kinds ? all.filter(({ kind }) => kinds.includes(kind)) : all;
  if (file.text.slice(offset, file.lineEnd(line)).trim() !== "") return announced;
  const typedFor = ({ replaces }: Completion): string => file.text.slice(replaces.start, offset);
  const isFinished = (completion: Completion): boolean => {
    const [typed, text] = [typedFor(completion), completion.text ?? completion.label];
    return typed === text || `${typed}/` === text || /^\d+$/.test(typed);
  };
  if (announced.some(isFinished)) return [];
  // The editor's loose matching would take a finished word that we do not know for the start of one that we do.
  return announced.filter(
    (completion) =>
      completion.isSnippet ||
      completion.label.toLowerCase().includes(
        typedFor(completion)
          .toLowerCase()
          .replace(/^config_/, ""),
      ),
  );
}
