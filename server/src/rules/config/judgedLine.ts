import type { ConfigLine } from "../../kconfig/config/configFile";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import type { Reason } from "../../kconfig/explain/reason";
import type { KconfigSymbol } from "../../kconfig/model/model";

/** A line of the file, and the symbol that it sets. */
export interface KnownLine {
  readonly line: ConfigLine;
  readonly symbol: KconfigSymbol;
  readonly evaluation: Evaluation;
  /** Nothing if the line's value does not suit the symbol's type. */
  readonly asked: string | undefined;
}

/** A line that has the last word on its symbol, which certainly ends up otherwise. */
export interface OverruledLine extends KnownLine {
  readonly asked: string;
  /** As the build's `.config` will have it, or "n", or "unset". */
  readonly result: string;
  readonly reason: Reason;
}
