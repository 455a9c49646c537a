/**
 * A bare word is a `symbol`, even a number: Kconfig reads an undefined symbol as its own name. Quoted text, y, m and n
 * are `constant`. A macro stays as written until the tree is linked, and is `unknown` if it needs the toolchain.
 */
export interface Operand {
  readonly kind: "symbol" | "constant" | "macro" | "quotedMacro" | "unknown";
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Comparison {
  readonly kind: "compare";
  readonly relation: Relation;
  readonly left: Operand;
  readonly right: Operand;
}

export type Expression =
  | Operand
  | Comparison
  | { readonly kind: "not"; readonly term: Expression }
  | { readonly kind: "and" | "or"; readonly terms: readonly Expression[] }
  /** `depends on TERM if CONDITION`. */
  | { readonly kind: "when"; readonly term: Expression; readonly condition: Expression };

export function isOperand(expression: Expression): expression is Operand {
  return "name" in expression;
}

export function isTristateName(name: string): boolean {
  return name === "y" || name === "m" || name === "n";
}

export function isNumber(name: string): boolean {
  return /^(?:-?\d+|0x[\da-f]+)$/i.test(name);
}

/** Appends the operands to `found`, from left to right. */
export function operandsOf(expression: Expression | undefined, found: Operand[] = []): Operand[] {
  if (!expression) return found;
  if (isOperand(expression)) found.push(expression);
  else if (expression.kind === "compare") found.push(expression.left, expression.right);
  else if (expression.kind === "not") operandsOf(expression.term, found);
  else if (expression.kind === "when") operandsOf(expression.condition, operandsOf(expression.term, found));
  else for (const term of expression.terms) operandsOf(term, found);
  return found;
}

export function mapOperands(expression: Expression, map: (operand: Operand) => Operand): Expression {
  if (isOperand(expression)) return map(expression);
  switch (expression.kind) {
    case "compare":
      return { ...expression, left: map(expression.left), right: map(expression.right) };
    case "not":
      return { kind: "not", term: mapOperands(expression.term, map) };
    case "when":
      return {
        kind: "when",
        term: mapOperands(expression.term, map),
        condition: mapOperands(expression.condition, map),
      };
    default:
      return { kind: expression.kind, terms: expression.terms.map((term) => mapOperands(term, map)) };
  }
}

/** The parts of an expression that must each hold. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === "and" ? expression.terms.flatMap(conjunctsOf) : [expression];
}

/**
 * What lifts `depends on A if CONDITION`: the condition being n. Models expr_trans_compare() in scripts/kconfig/expr.c,
 * which compares each operand with n, so that `!B` counts as n when B is m, and an undefined symbol never does.
 */
export function lapseOf(condition: Expression): Expression {
  if (isOperand(condition)) {
    const right: Operand = { ...condition, kind: "constant", name: "n" };
    return { kind: "compare", relation: "=", left: condition, right };
  }
  if (condition.kind === "not") return { kind: "not", term: lapseOf(condition.term) };
  if (condition.kind === "compare" || condition.kind === "when") return { kind: "not", term: condition };
  return { kind: condition.kind === "and" ? "or" : "and", terms: condition.terms.map(lapseOf) };
}

/** As it would be written in a Kconfig file. */
export function formatExpression(expression: Expression): string {
  if (isOperand(expression)) {
    const isQuoted = expression.kind === "quotedMacro" || expression.kind === "constant";
    return isQuoted && !isTristateName(expression.name) ? `"${expression.name}"` : expression.name;
  }
  const nested = (term: Expression): string =>
    term.kind === "and" || term.kind === "or" || (expression.kind === "not" && term.kind === "compare")
      ? `(${formatExpression(term)})`
      : formatExpression(term);
  switch (expression.kind) {
    case "compare":
      return `${formatExpression(expression.left)} ${expression.relation} ${formatExpression(expression.right)}`;
    case "not":
      return `!${nested(expression.term)}`;
    case "when":
      return `${formatExpression(expression.term)} if ${formatExpression(expression.condition)}`;
    default:
      return expression.terms.map(nested).join(expression.kind === "and" ? " && " : " || ");
  }
}
