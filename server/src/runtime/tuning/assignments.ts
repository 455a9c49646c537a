/** `KEY=VALUE` lines, in shell style and in INI files. */
import type { SourceFile } from "../../text/source";
import { type Excerpt, excerptOf, sliced, withUnknowns } from "../excerpt";
import type { Assignment } from "./tool";

export interface Section {
  readonly name: string;
  readonly start: number;
  readonly assignments: Assignment[];
}

const VARIABLE = /\$(?:\{.*\}|\(.*\)|\w+)|`.*`|@[A-Z_]+@|\{\{.*\}\}/g;
const MAX_VALUE_LENGTH = 4096;

/** A group of a match that was made with the `d` flag. */
export function groupOf(file: SourceFile, match: RegExpExecArray, ...groups: number[]): Excerpt {
  const [start = 0, end = 0] = groups.map((group) => match.indices?.[group]).find(Boolean) ?? [];
  return withUnknowns(excerptOf(file, start, Math.min(end, start + MAX_VALUE_LENGTH)), VARIABLE);
}

/** Assignments at the start of a line, with their values unquoted. */
export function shellAssignments(file: SourceFile): Assignment[] {
  const line = /^[ \t]*(?:export )?(\w+)=(?:"([^"\r\n]*)|'([^'\r\n]*)|([^\s#;]*))/dgm;
  return [...file.text.matchAll(line)].map((match) => ({
    key: groupOf(file, match, 1),
    value: groupOf(file, match, 2, 3, 4),
  }));
}

/** Lines before the first heading are in a section with no name. `comment` matches one that follows a value. */
export function iniSections(file: SourceFile, comment?: RegExp): Section[] {
  const sections: Section[] = [{ name: "", start: 0, assignments: [] }];
  for (const match of file.text.matchAll(/^[ \t]*(?:\[(.*?)\]|([^\s#;=][^\s=]*)[ \t]*=[ \t]*(.*))/dgm)) {
    if (match[1] !== undefined) {
      sections.push({ name: match[1], start: match.index, assignments: [] });
      continue;
    }
    const whole = groupOf(file, match, 3);
    const value = sliced(whole, 0, whole.text.slice(0, comment?.exec(whole.text)?.index).trimEnd().length);
    sections.at(-1)?.assignments.push({ key: groupOf(file, match, 2), value });
  }
  return sections;
}
