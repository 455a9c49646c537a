/**
 * What every quick fix promises. Each case is tried as written, with CRLF, and with comments strewn through it. Every
 * fix must then make its finding go, leave a file that parses, make the same change as without the comments, and keep
 * each comment, once, beside the word that it was about.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Finding, Fix } from "../../server/src/rules/rule";
import type { Settings } from "../../server/src/workspace/settings";
import { applyFix } from "./marked";
import { type FileContents, project } from "./project";

export interface FixCase {
  /** The rule whose fixes are tried. It must offer at least one. */
  code: string;
  /** The file that is checked, and that gets the comments. */
  name: string;
  text: string;
  files?: FileContents;
  settings?: Settings;
  /** Settings that name files of the case. */
  named?: Pick<Settings, "board" | "config">;
}

/** How a language writes comments. Leave out the kinds that it lacks. */
export interface CommentSyntax {
  /** Forms for a comment on a line of its own. */
  above?: ((note: string) => string)[];
  /** Forms for a comment that ends on the line of the code, in front of it. */
  before?: ((note: string) => string)[];
  /** Forms for a comment at the end of a line. */
  after?: ((note: string) => string)[];
  /** A comment that may follow any match of the global expression `token`. */
  between?: { token: RegExp; comment: (note: string) => string };
  /** Lines that take no comment, such as `#!/bin/sh`. Lines that a backslash joins never do. */
  except?: RegExp;
  /** Lines that take no comment at their end. */
  exceptAfter?: RegExp;
  /** A comment at the end of a line is about its first word, not its last. */
  isAboutFirstWord?: boolean;
  /** Gives one spelling to what a fix must spell in two ways, with a comment and without. */
  respelt?(text: string): string;
  /** What makes this text unreadable, if anything. `findings` are kwatt's own for it. */
  syntaxErrors(text: string, findings: readonly Finding[]): string[];
}

interface Strewn {
  title: string;
  text: string;
  /** Each comment, with the words that it may be about, likeliest first. */
  notes: { comment: string; subjects: string[] }[];
  /** The words that a comment stands beside, given the text before and after it, with no other comments. */
  neighbours(before: string, after: string): string[];
}

const RULES = "server/src/rules";
const SILENCER = /\/\* kwatt-ignore [\w-]+ \*\/|^[ \t]*(?:[#;]|\/\/) kwatt-ignore.*$/gm;
const wordsOf = (text: string): string[] => text.match(/[\w&][\w&-]*/g) ?? [];

/** Tries each case, and fails if a rule in these folders of `rules/` offers a fix and has no case. */
export function testFixes(
  folders: string[],
  syntax: CommentSyntax | ((name: string) => CommentSyntax),
  cases: FixCase[],
) {
  test(`every rule with a fix in ${folders.join(", ")} has a case`, () => {
    const tried = new Set(cases.map(({ code }) => code));
    expect(folders.flatMap(codesWithFixes).filter((code) => !tried.has(code))).toEqual([]);
  });
  cases.forEach((fixCase, index) => {
    test(`fixes of ${fixCase.code} lose nothing (case ${index + 1})`, () => {
      expectFixesHold(fixCase, typeof syntax === "function" ? syntax(fixCase.name) : syntax);
    });
  });
}

/** From the source: a rule's file mentions fixes, or calls a shared function that attaches them to a report. */
export function codesWithFixes(folder: string) {
  const sourcesIn = (path: string) =>
    readdirSync(path, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      // A fix that only runs a command edits nothing.
      .map((name) => readFileSync(join(path, name), "utf8").replace(/^.*edits: \[\], command.*$/gm, ""));
  const attachers = sourcesIn(RULES).flatMap((source) =>
    [...source.matchAll(/^export function\*? (\w+)[^]*?^\}$/gm)].flatMap(([body, name]) =>
      /\bfixes(: |\(\) \{)/.test(body) ? name : [],
    ),
  );
  const offersFix = new RegExp(
    String.raw`\bfixes(: |\(\) \{|,$| \})|\bFix\b|/edits"|\b(${attachers.join("|")})\(`,
    "m",
  );
  return sourcesIn(join(RULES, folder)).flatMap((source) => {
    const rules = source.split(/(?=^ *code: ")/m);
    return rules
      .slice(1)
      .flatMap((rule) => (offersFix.test(rules.length > 2 ? rule : source) ? rule.split('"')[1] : []));
  });
}

function expectFixesHold({ code, name, text, files, settings, named = {} }: FixCase, syntax: CommentSyntax) {
  const { service, workspace, path } = project({ ...files, [name]: text });
  workspace.configure({
    ...settings,
    ...Object.fromEntries(Object.entries(named).map(([key, it]) => [key, path(it)])),
  });
  const file = path(name);
  const findingsOf = (source: string) => {
    workspace.files.setBuffer(file, source);
    return service.findings(file);
  };
  const ofRule = (findings: readonly Finding[]) => findings.filter((finding) => finding.code === code);

  /** The file after each fix. */
  const fixAll = (source: string, variant: string) => {
    const findings = findingsOf(source);
    const errors = syntax.syntaxErrors(source, findings);
    const fixes = ofRule(findings).flatMap((finding) => finding.fixes?.() ?? []);
    return fixes.map((fix) => {
      const texts = textsAfter(fix);
      const fixed = texts.get(file)?.after ?? source;
      for (const [other, { after }] of texts) workspace.files.setBuffer(other, after);
      const left = findingsOf(fixed);
      for (const [other, { before }] of texts) workspace.files.setBuffer(other, before);
      const context = `"${fix.title}", ${variant}, gives:\n${fixed}\n`;
      expect(ofRule(left).length, `${context}the finding is gone`).toBeLessThan(ofRule(findings).length);
      const broken = syntax.syntaxErrors(fixed, left).filter((error) => !errors.includes(error));
      expect(broken, `${context}the file parses`).toEqual([]);
      return { title: fix.title, fixed, context };
    });
  };

  const plain = fixAll(text, "as written");
  expect(plain.filter(({ title }) => !title.startsWith("Silence")).length, `${code} offers a fix`).toBeGreaterThan(0);
  // To a shell a CR is part of the word, so a script with CRLF may have other findings.
  for (const { fixed, context } of text.includes("\n") ? fixAll(text.replaceAll("\n", "\r\n"), "with CRLF") : []) {
    expect(fixed, `${context}line ends are the file's`).not.toMatch(/(?<!\r)\n|\r(?!\n)/);
  }
  for (const strewn of strew(text, syntax)) {
    const results = fixAll(strewn.text, strewn.title);
    expect(results.length, `the same fixes are offered ${strewn.title}:\n${strewn.text}\n`).toBe(plain.length);
    results.forEach(({ fixed, context }, index) =>
      expectKept(strewn, text, plain[index].fixed, fixed, context, syntax.respelt),
    );
  }
}

function textsAfter({ title, edits }: Fix) {
  const paths = new Set(edits.map(({ span }) => span.file.path));
  return new Map(
    [...paths].map((path) => {
      const own = edits.filter(({ span }) => span.file.path === path).sort((a, b) => a.span.start - b.span.start);
      const overlaps = own.some(({ span }, index) => index > 0 && span.start < own[index - 1].span.end);
      expect(overlaps, `edits of "${title}" overlap`).toBe(false);
      return [path, { before: own[0].span.file.text, after: applyFix({ title, edits: own }) }];
    }),
  );
}

function expectKept(
  { notes, neighbours }: Strewn,
  original: string,
  plain: string,
  fixed: string,
  context: string,
  respelt = (text: string) => text,
) {
  const bare = (text: string) => notes.reduce((rest, { comment }) => rest.replace(comment, ""), text);
  const timesIn = (text: string, word: string) => wordsOf(text).filter((other) => other === word).length;
  const isUntouched = (word: string) => timesIn(plain, word) >= timesIn(original, word);
  for (const { comment, subjects } of notes) {
    const parts = fixed.split(comment);
    if (parts.length !== 2) expect.fail(`${context}${comment} is there ${parts.length - 1} times`);
    const subject = subjects.find(isUntouched);
    if (subject && !neighbours(bare(parts[0]), bare(parts[1])).includes(subject)) {
      expect.fail(`${context}${comment} has left ${subject}`);
    }
  }
  const squeezed = (text: string) => respelt(text).replace(SILENCER, "").replace(/\s+/g, "");
  expect(squeezed(bare(fixed)), `${context}the change is the same as without comments`).toBe(squeezed(plain));
}

function strew(
  text: string,
  { above = [], before = [], after = [], between, except, exceptAfter, isAboutFirstWord }: CommentSyntax,
): Strewn[] {
  const lines = text.split("\n");
  const variant = (
    title: string,
    form: (note: string) => string,
    neighbours: Strewn["neighbours"],
    place: (line: string, note: (subjects: string[]) => string) => string,
  ): Strewn => {
    const notes: Strewn["notes"] = [];
    const note = (subjects: string[]) => {
      const comment = form(`note${notes.length}x`);
      notes.push({ comment, subjects });
      return comment;
    };
    const isOpen = (line: string, index: number) =>
      line.trim() !== "" && !except?.test(line) && !line.endsWith("\\") && !lines[index - 1]?.endsWith("\\");
    const strewn = lines.map((line, index) => (isOpen(line, index) ? place(line, note) : line));
    return { title: `with ${form("comments")} ${title}`, text: strewn.join("\n"), notes, neighbours };
  };
  const nextLine = (_: string, rest: string) =>
    wordsOf(
      rest
        .replace(SILENCER, "")
        .split("\n")
        .find((line) => line.trim() !== "") ?? "",
    );
  const ownLine = (start: string) => wordsOf(start.slice(start.lastIndexOf("\n") + 1));
  const lastWord = (start: string) => wordsOf(start.replace(SILENCER, "")).slice(-1);
  return [
    ...above.map((form) =>
      variant("above lines", form, nextLine, (line, note) => `${note(wordsOf(line).slice(0, 1))}\n${line}`),
    ),
    ...before.map((form) =>
      variant("before lines", form, nextLine, (line, note) => `${note(wordsOf(line).slice(0, 1))} ${line}`),
    ),
    ...after.map((form) =>
      variant("after lines", form, ownLine, (line, note) =>
        exceptAfter?.test(line)
          ? line
          : `${line} ${note(isAboutFirstWord ? wordsOf(line).slice(0, 1) : wordsOf(line).slice(-1))}`,
      ),
    ),
    ...(between
      ? [
          variant("between tokens", between.comment, lastWord, (line, note) =>
            line.replace(between.token, (token) => `${token} ${note(wordsOf(token).slice(-1))} `),
          ),
        ]
      : []),
  ];
}
