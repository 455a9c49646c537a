import { before, changing, since } from "../behaviour";

const MENU = "menu_select() in drivers/cpuidle/governors/menu.c";
const PATTERN = "get_typical_interval() in drivers/cpuidle/governors/menu.c";
const TEO = "teo_select() in drivers/cpuidle/governors/teo.c";

export const cpuidle = {
  /** Later, menu looks at recent sleeps first, and skips the timer if they were brief. */
  menuLooksAtTimerFirst: before("6.6", MENU),
  /** A state's exit latency must be below the idle length, and far below it while tasks wait for I/O. */
  menuLimitsLatencyByIdleLength: before("6.13, 6.12.44, 6.6.103", MENU),
  /** The search stops at a state that is too slow, even if it would not have paid off. */
  menuStopsAtSlowState: since("6.17, 6.12.44, 6.6.103", MENU),
  /** What else a state needs in order to replace polling, when the next timer leaves room for it. */
  menuLeavesPollingFor: changing<"allowed-latency" | "short-latency" | "short-latency-and-residency">(
    MENU,
    "allowed-latency",
    ["6.18, 6.12.58, 6.6.117", "short-latency"],
    ["6.19, 6.12.64, 6.6.120", "short-latency-and-residency"],
  ),
  menuChecksTimerWithTickStopped: since("7.0, 6.12.75, 6.6.128", MENU),
  /** With the tick stopped, a timer within two ticks does not replace a short prediction. */
  menuTrustsNearTimer: since("7.1", MENU),
  /** The history starts with one sleep of unknown length, and not with zeroes alone. */
  menuStartsWithUnknownSleep: since("6.17, 6.12.43, 6.6.103, 6.1.157", MENU),
  /** Outliers are dropped at both ends, and the variance comes from the mean of the squares. */
  menuDropsShortOutliers: since("6.15", PATTERN),
  /** Where the sleeps show no pattern, the longest that is not an outlier is the prediction. */
  menuFallsBackOnLongestSleep: changing<boolean>(
    PATTERN,
    false,
    ["6.15, 6.12.31, 6.6.93, 6.1.141", true],
    ["6.18, 6.12.56, 6.6.115, 6.1.158", false],
  ),
  /** Before, a latency limit that no enabled state met led to state 0, even if that was disabled. */
  idleGovernorsAvoidDisabledState: since("7.4, 7.3.6, 6.12.119, 6.1.193", `${MENU}, and ${TEO}`),
  /** With the tick stopped, a near timer does not move teo to a state that is shallower than a tick. */
  teoStaysDeepWithTickStopped: before("6.19, 6.12.64, 6.6.120", TEO),
  teoGeneration: changing<"timer-first" | "util-aware" | "history-first" | "short-idles" | "tick-wakeups">(
    TEO,
    "timer-first",
    ["6.6", "util-aware"],
    ["6.11", "history-first"],
    ["6.14", "short-idles"],
    ["7.0", "tick-wakeups"],
  ),
};
