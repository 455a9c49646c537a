import type { Excerpt } from "../excerpt";
import { ShellScanner } from "./scanner";
import { type Arm, plainText, type Redirect, type Statement, type Word } from "./syntax";

const CLOSER = /(?:then|elif|else|fi|do|done|esac|\})(?![^\s;&|()<>`])|\)|;;&?|;&/y;
const OPENER = /(?:if|for|select|while|until|case|function|\{|\[\[)(?![^\s;&|()<>])|\(\(?/y;

/** Reads POSIX shell and the common parts of bash. It skips what it cannot read. Throws only `ScriptLimit`. */
export function parseShell(source: Excerpt): Statement[] {
  return new ShellParser(source).script();
}

class ShellParser extends ShellScanner {
  script(): Statement[] {
    const lists = [this.list()];
    while (this.take(CLOSER)) lists.push(this.list());
    return lists.flat();
  }

  protected list(): Statement[] {
    const statements: Statement[] = [];
    while (this.hasMoreLines() && !this.peek(CLOSER)) {
      const start = this.position;
      statements.push(this.andOr());
      this.take(/;(?![;&])|&/y);
      if (this.position === start) this.position++;
    }
    return statements;
  }

  private hasMoreLines(): boolean {
    this.skipLines();
    return !this.atEnd;
  }

  private andOr(): Statement {
    const first = this.pipeline();
    const operator = this.take(/&&|\|\|/y);
    if (!operator) return first;
    this.skipLines();
    const body = [this.nested(() => this.andOr())];
    return { kind: "choice", arms: [{ condition: [first], body }], isNegated: operator === "||" };
  }

  private pipeline(): Statement {
    this.take(/(?:!|time)[ \t]+/y);
    const first = this.command();
    const stages = [first];
    while (this.take(/\|(?!\|)&?/y)) {
      this.skipLines();
      stages.push(this.command());
    }
    return stages.length === 1 ? first : { kind: "pipeline", stages };
  }

  private command(): Statement {
    const opener = this.take(OPENER);
    const compound = opener === undefined ? undefined : this.nested(() => this.compound(opener));
    const words: Word[] = [];
    const redirects: Redirect[] = [];
    for (;;) {
      if (this.redirect(redirects)) continue;
      const word = compound ? undefined : this.word();
      if (!word) break;
      words.push(word);
      if (words.length === 1 && this.take(/[ \t]*\([ \t]*\)/y)) return this.nested(() => this.definition(word));
    }
    const statement = compound ?? { kind: "command", words };
    return redirects.length === 0 ? statement : { kind: "redirected", statement, redirects };
  }

  private redirect(redirects: Redirect[]): boolean {
    this.skipBlanks();
    const operator = this.take(/&>>?|\d{0,10}(?:<<<|<<-?|>>|>\||[<>]&|<>|[<>](?!\())/y);
    if (operator === undefined) return false;
    const typed = this.taken(operator);
    const target = this.word();
    if (!target) return true;
    if (/^\d*<<-?$/.test(operator)) this.expectHereDocument(target);
    const kind = /^[1&]?>[>|]?$/.test(operator) ? "output" : operator === "<<<" ? "string" : "other";
    redirects.push({ kind, operator: typed, target });
    return true;
  }

  private compound(opener: string): Statement {
    switch (opener) {
      case "if":
        return this.conditional();
      case "case":
        return this.cases();
      case "for":
      case "select":
        return this.forLoop();
      case "while":
      case "until":
        return { kind: "while", body: { kind: "group", body: [...this.list(), this.loopBody()], isSubshell: false } };
      case "function": {
        const name = this.word();
        this.take(/[ \t]*\([ \t]*\)/y);
        return this.definition(name);
      }
      case "[[":
        return this.extendedTest();
      case "((":
        return this.arithmeticCommand();
      default: {
        const body = this.list();
        this.take(opener === "(" ? /\)/y : /\}/y);
        return { kind: "group", body, isSubshell: opener === "(" };
      }
    }
  }

  private definition(name: Word | undefined): Statement {
    this.skipLines();
    return { kind: "function", name: plainText(name) ?? "", body: this.command() };
  }

  private conditional(): Statement {
    const arms: Arm[] = [];
    do {
      const condition = this.list();
      this.take(/then/y);
      arms.push({ condition, body: this.list() });
    } while (this.take(/elif/y));
    if (this.take(/else/y)) arms.push({ condition: [], body: this.list() });
    this.take(/fi/y);
    return { kind: "choice", arms };
  }

  private cases(): Statement {
    const subject = this.word();
    this.skipLines();
    this.take(/in\b/y);
    const arms: Arm[] = [];
    do {
      this.skipLines();
      if (this.peek(/esac\b/y)) break;
      while (this.take(/[ \t]*[(|]/y) ?? this.word());
      this.take(/\)/y);
      arms.push({ condition: [], body: this.list() });
    } while (this.take(/;;&?|;&/y));
    this.take(/esac/y);
    return { kind: "choice", arms, subject };
  }

  private forLoop(): Statement {
    if (this.take(/[ \t]*\(\(/y)) {
      const body = [this.arithmeticCommand(), this.loopBody()];
      return { kind: "while", body: { kind: "group", body, isSubshell: false } };
    }
    const name = plainText(this.word()) ?? "";
    this.skipLines();
    if (!this.take(/in\b/y)) return { kind: "for", name, body: this.loopBody() };
    const items: Word[] = [];
    for (let item = this.word(); item; item = this.word()) items.push(item);
    return { kind: "for", name, items, body: this.loopBody() };
  }

  private loopBody(): Statement {
    this.take(/[ \t]*;/y);
    this.skipLines();
    if (!this.take(/do\b/y)) return this.command();
    const body = this.list();
    this.take(/done/y);
    return { kind: "group", body, isSubshell: false };
  }

  private extendedTest(): Statement {
    const words: Word[] = [];
    while (this.hasMoreLines() && !this.take(/\]\]/y) && !this.peek(/;/y)) {
      const word = this.word();
      if (word) words.push(word);
      else this.position++;
    }
    return { kind: "test", words };
  }

  private arithmeticCommand(): Statement {
    return { kind: "arithmetic", expression: this.balanced("(", ")", 2).text };
  }
}
