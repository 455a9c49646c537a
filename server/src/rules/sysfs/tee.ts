import type { Redirection } from "../../runtime/scripts/script";
import type { Edit, Fix } from "../rule";

/** Turns `COMMAND > FILE` into `COMMAND | tee FILE`, wherever the redirection stands. A `sudo` moves to tee. */
export function throughTee(title: string, redirection: Redirection | undefined): Fix[] {
  if (!redirection) return [];
  const { operator, target, commandEnd, sudo } = redirection;
  const { file } = operator;
  const tee = `| ${sudo ? `${sudo.program} ` : ""}tee`;
  const isBlank = (offset: number): boolean => /[ \t]/.test(file.text.charAt(offset));
  const edits: Edit[] = sudo ? [{ span: sudo.span, text: "" }] : [];
  if (operator.start >= commandEnd) {
    const text = `${isBlank(operator.start - 1) ? "" : " "}${tee}${isBlank(operator.end) ? "" : " "}`;
    edits.push({ span: operator, text }, { span: file.span(target.end), text: " > /dev/null" });
  } else {
    edits.push(
      { span: file.span(operator.start, target.end + (isBlank(target.end) ? 1 : 0)), text: "" },
      { span: file.span(commandEnd), text: ` ${tee} ${file.text.slice(target.start, target.end)} > /dev/null` },
    );
  }
  return [{ title, edits }];
}
