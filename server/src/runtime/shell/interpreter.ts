import { type Excerpt, isKnown, joined, sliced } from "../excerpt";
import { ScriptLimit } from "../scripts/script";
import type { Recorder } from "../scripts/recorder";
import { followToolCommand } from "../tuning/commands";
import { namesIn } from "./arithmetic";
import { commandName, innerScript, outputOf, unwrapped } from "./commands";
import { ASSIGNS_ARGUMENTS, CHANGES_FOLDER, DECLARES, Functions, POSITIONAL } from "./effects";
import { type ExpansionContext, expandFields, expandWhole, type Field, MAX_LIST_ITEMS } from "./expansion";
import { parseShell } from "./parser";
import { noteRedirection, noteSwallowed, onlyPrints, swallowedValue } from "./redirections";
import { assignmentIn, plainText, type Statement, type Word } from "./syntax";
import { type Value, Variables } from "./variables";

const MAX_CALL_DEPTH = 4;
/** A function that has written nothing to sysfs in so many calls is entered again only if it is given a sysfs path. */
const MAX_BARREN_CALLS = 2;
const MAX_RUN_DEPTH = 400;
/** Past this much work, loops are walked once and calls are not entered. */
const THOROUGH_STEPS = 40_000;
const MAX_STEPS = 1_000_000;

const FILE_TEST = /^-[defrwLh]$/;

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** Follows a script without running it, and tells the recorder of each path and write. Throws only `ScriptLimit`. */
export function followShell(source: Excerpt, recorder: Recorder): void {
  new Interpreter(recorder).script(source);
}

/** Takes every branch, and keeps of a variable only what all the ways to a statement agree on. */
class Interpreter implements ExpansionContext {
  readonly variables = new Variables();
  private readonly functions = new Functions();
  private readonly uncalled = new Set<Statement>();
  /** How many calls of each function have been followed without finding a write. */
  private readonly barrenCalls = new Map<Statement, number>();
  private callDepth = 0;
  private steps = 0;
  private depth = 0;

  constructor(private readonly recorder: Recorder) {}

  get file(): Recorder["file"] {
    return this.recorder.file;
  }

  script(source: Excerpt): void {
    this.runAll(parseShell(source));
    // A function that is called from elsewhere may see any value that a global ever has.
    for (const body of this.uncalled) this.forgetAssignedIn(body, true);
    this.variables.forget((_value, name) => name === "PWD" || !this.variables.isConstant(name));
    for (const body of this.uncalled) this.variables.trial(() => this.recorder.inBranch(() => this.run(body)));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new ScriptLimit(`it takes more than ${MAX_STEPS} steps to follow`);
  }

  outputOf(body: readonly Statement[], input?: Field): Field | undefined {
    let output: Field | undefined;
    this.variables.trial(() => (output = this.runAll(body, input)));
    return output;
  }

  private runAll(body: readonly Statement[], input?: Field): Field | undefined {
    const outputs = body.map((statement) => this.run(statement, input));
    return outputs.length === 1 ? outputs[0] : undefined;
  }

  /** Gives what the statement prints, where that is known. */
  private run(statement: Statement, input?: Field): Field | undefined {
    this.spend(1);
    if (++this.depth > MAX_RUN_DEPTH) throw new ScriptLimit(`it nests more than ${MAX_RUN_DEPTH} deep`);
    const output = this.dispatch(statement, input);
    this.depth--;
    return output;
  }

  private dispatch(statement: Statement, input: Field | undefined): Field | undefined {
    switch (statement.kind) {
      case "command":
        return this.command(statement.words, input);
      case "redirected":
        return this.redirected(statement, input);
      case "pipeline":
        return statement.stages.reduce((piped, stage) => this.outputOf([stage], piped), input);
      case "group":
        return statement.isSubshell ? this.outputOf(statement.body, input) : this.runAll(statement.body, input);
      case "function":
        this.functions.define(statement.name, statement.body);
        this.uncalled.add(statement.body);
        break;
      case "test":
        this.test(statement.words, this.fields(statement.words));
        break;
      case "arithmetic":
        this.variables.unset(namesIn(statement.expression));
        break;
      case "for":
        this.forLoop(statement);
        break;
      case "while":
        this.repeat(statement.body);
        break;
      case "choice":
        this.choice(statement);
    }
    return undefined;
  }

  private fields(words: readonly Word[]): Field[] {
    const fields: Field[] = [];
    for (const word of words) {
      for (const field of expandFields(word, this)) {
        if (field.text.includes("/")) this.recorder.mention(this.located(field));
        fields.push(field);
      }
    }
    return fields;
  }

  /** With the working folder in front, where that is known to be in sysfs. */
  private located(path: Field): Field {
    const folder = this.variables.get("PWD");
    if (/^[/~\uffff]/.test(path.text) || !/^\/(?:sys|proc)\b/.test(folder.text)) return path;
    return { ...path, ...joined([folder, path], "/") };
  }

  private redirected({ statement, redirects }: Of<"redirected">, input: Field | undefined): Field | undefined {
    const targets = redirects.map((redirect) => ({ ...redirect, field: expandWhole(redirect.target, this) }));
    const output = this.run(statement, targets.find(({ kind }) => kind === "string")?.field ?? input);
    const file =
      targets.findLast(({ kind }) => kind === "output") ??
      targets.find((target) => swallowedValue(statement, target, this.recorder));
    for (const { field } of targets.filter((target) => target !== file)) this.recorder.mention(field);
    if (!file) return output;
    const path = this.located(file.field);
    const swallowed = swallowedValue(statement, file, this.recorder);
    if (!swallowed) noteRedirection(statement, file, path, this.recorder);
    const value = swallowed ? noteSwallowed(swallowed, path, this.recorder) : output;
    this.recorder.write(path, value, { mayStayOpen: !onlyPrints(statement) });
    return undefined;
  }

  private command(words: readonly Word[], input: Field | undefined): Field | undefined {
    const start = words.findIndex((word) => !assignmentIn(word));
    if (start < 0) for (const word of words) this.assign(word);
    const rest = start < 0 ? [] : words.slice(start);
    if (DECLARES.test(plainText(rest[0]) ?? "")) {
      this.declare(rest);
      return undefined;
    }
    const fields = unwrapped(this.fields(rest));
    const name = commandName(fields);
    const args = fields.slice(1);
    const body = this.functions.bodyOf(name);
    if (body) this.call(body, args);
    else if (name === "[" || name === "test") this.test(rest, args);
    else if (name === "tee") {
      for (const file of args)
        if (!file.text.startsWith("-")) this.recorder.write(this.located(file), input, { mayStayOpen: !input });
      return input;
    } else {
      this.builtin(name, args);
      followToolCommand(fields, this.recorder);
      const inner = innerScript(name, args);
      if (inner) this.innerShell(inner);
      return outputOf(name, args);
    }
    return undefined;
  }

  private builtin(name: string, args: readonly Field[]): void {
    if (CHANGES_FOLDER.test(name)) {
      const folder = args.find(({ text }) => !text.startsWith("-"));
      this.variables.set("PWD", folder && withoutArgument(this.located(folder)));
    } else if (name === "shift" || (name === "set" && args.some(({ text }) => !/^[-+][a-z]|^pipefail/.test(text)))) {
      this.variables.unset(POSITIONAL);
    } else if (name === "." || name === "source" || name === "eval") {
      this.forget((value) => !isPath(value));
    } else if (ASSIGNS_ARGUMENTS.test(name) || args[0]?.text === "-v") {
      this.variables.unset(args.flatMap(({ text }) => namesIn(text)));
    } else if (name === "cat") {
      for (const file of args) if (!/^-|\//.test(file.text)) this.recorder.mention(this.located(file));
    }
  }

  private innerShell(source: Excerpt): void {
    this.spend(source.text.length / 8);
    this.variables.trial(() => {
      this.variables.unset(POSITIONAL);
      this.runAll(parseShell(source));
    });
  }

  private declare([keyword, ...words]: readonly Word[]): void {
    const isLocal = !/export|readonly/.test(plainText(keyword) ?? "");
    for (const word of words) {
      if (assignmentIn(word)) this.assign(word);
      else if (isLocal) this.variables.set(plainText(word) ?? "", undefined);
    }
  }

  private assign(word: Word): void {
    const [prefix = "", name = "", index, plus] = assignmentIn(word) ?? [];
    const parts = word.parts.map((part, place) =>
      place === 0 && part.kind === "text" ? { ...part, text: sliced(part.text, prefix.length) } : part,
    );
    const value = expandWhole({ ...word, parts }, this);
    if (!value.isArray) this.recorder.mention(value);
    this.variables.set(name, index === undefined && plus === "" ? value : undefined);
  }

  private call(body: Statement, args: readonly Field[]): void {
    const barrenCalls = this.barrenCalls.get(body) ?? 0;
    const isPromising = barrenCalls < MAX_BARREN_CALLS || args.some(({ text }) => text.startsWith("/sys/"));
    if (isPromising && this.callDepth < MAX_CALL_DEPTH && this.steps < THOROUGH_STEPS) {
      const writesBefore = this.recorder.writes.length;
      this.uncalled.delete(body);
      this.callDepth++;
      this.variables.trial(() => {
        for (const name of POSITIONAL) {
          const argument = args[Number(name) - 1];
          this.variables.set(
            name,
            argument && { text: argument.text, offsets: argument.offsets, argument: argument.span },
          );
        }
        this.variables.set("@", joined(args, " "));
        this.run(body);
      });
      this.callDepth--;
      const wroteSysfs = this.recorder.writes.slice(writesBefore).some(({ isRooted }) => isRooted);
      this.barrenCalls.set(body, wroteSysfs ? -Infinity : barrenCalls + 1);
    }
    // An early `return` may have skipped any assignment, so none is known.
    this.forgetAssignedIn(body, true);
  }

  private forgetAssignedIn(body: Statement, isFunction: boolean): void {
    const names = this.functions.assignedIn(body, isFunction);
    this.spend(names.length / 8);
    this.variables.unset(names);
  }

  private test(words: readonly Word[], args: readonly Field[]): void {
    for (const [index, { text }] of args.entries()) {
      const path = args[index + 1];
      if (path && FILE_TEST.test(text)) this.recorder.testFor(this.located(path));
    }
    if (args.some(({ text }) => /^(?:[=!]?=|=~|-(?:eq|ne|lt|le|gt|ge))$/.test(text))) this.forgetCompared(words);
  }

  /** A value that the script compares may be one that it never writes, such as "none". */
  private forgetCompared(words: readonly Word[]): void {
    for (const part of words.flatMap(({ parts }) => parts)) {
      if (part.kind !== "variable") continue;
      const value = this.variables.get(part.name);
      if (value.argument) this.forget((other) => other.argument !== undefined && !isPath(other));
      else if (!isPath(value) && isKnown(value)) this.variables.set(part.name, undefined);
    }
  }

  private forget(shouldForget: (value: Value, name: string) => boolean): void {
    this.spend(this.variables.count / 32);
    this.variables.forget(shouldForget);
  }

  private choice({ arms, subject, isNegated }: Of<"choice">): void {
    if (subject) this.fields([subject]);
    if (subject) this.forgetCompared([subject]);
    const outcomes = arms.map(({ condition, body }) => {
      this.runAll(condition);
      // "If the attribute exists, write it" is no real choice.
      const isGuard = arms.length === 1 && !isNegated && condition.length === 1 && isFileTest(condition[0]);
      return this.variables.trial(() =>
        isGuard ? this.runAll(body) : this.recorder.inBranch(() => this.runAll(body)),
      );
    });
    const hasElse = !subject && arms.at(-1)?.condition.length === 0;
    this.variables.merge(hasElse ? outcomes : [...outcomes, new Map()]);
  }

  private forLoop({ name, items, body }: Of<"for">): void {
    const values = items && this.fields(items);
    if (!values || values.length === 0 || values.length > MAX_LIST_ITEMS || this.steps > THOROUGH_STEPS) {
      this.variables.set(name, undefined);
      this.repeat(body);
      return;
    }
    for (const value of values) {
      this.variables.set(name, value);
      if (/[*?[\uffff]/.test(value.text)) this.repeat(body);
      else this.run(body);
    }
  }

  /** For a body that runs an unknown number of times: what it assigns is unknown at its start and after it. */
  private repeat(body: Statement): void {
    this.forgetAssignedIn(body, false);
    this.variables.merge([this.variables.trial(() => this.run(body)), new Map()]);
  }
}

function isPath({ text }: Value): boolean {
  return text.includes("/");
}

function withoutArgument({ text, offsets }: Value): Value {
  return { text, offsets };
}

function isFileTest(statement: Statement | undefined): boolean {
  if (statement?.kind !== "command" && statement?.kind !== "test") return false;
  const words = statement.words.map(plainText).filter((text) => !/^(?:\[|\]|test)$/.test(text ?? ""));
  return words.length === 2 && FILE_TEST.test(words[0] ?? "");
}
