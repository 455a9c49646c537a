import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const requestClosed: Rule<ScriptSubject> = {
  code: "sysfs-request-closed",
  severity: "warning",
  summary: "A latency limit is written to a file that is closed at once",
  explanation:
    "A limit in `/dev/cpu_dma_latency` or `/dev/cpu_wakeup_latency` holds only while the file stays open. Keep it" +
    " open with `exec 3>`, or with `HoldFd` in `powerhint.json`. For a limit that stays, write each CPU's " +
    "`power/pm_qos_resume_latency_us`.",
  *check({ context: { script } }) {
    for (const { path, span, mayStayOpen } of script.writes) {
      if (mayStayOpen || !/^\/dev\/cpu_\w+_latency$/.test(path)) continue;
      const advice =
        script.format === "powerHints"
          ? 'Add "HoldFd": true to this node.'
          : script.format === "shell"
            ? `Keep it open: exec 3>${path}, and then write to &3.`
            : "Write each CPU's power/pm_qos_resume_latency_us instead.";
      yield {
        span,
        message: `The limit holds only while this file stays open, and it is closed at once, so the write has no effect. ${advice}`,
      };
    }
  },
};
