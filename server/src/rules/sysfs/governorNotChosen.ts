import { hasGlob } from "../../kerneldocs/sysfs/pathQuery";
import type { Rule } from "../rule";
import { History } from "./history";
import { folderOf } from "./places";
import type { KnownWrite, ScriptSubject } from "./subject";

const GOVERNOR = "scaling_governor";

export const governorNotChosen: Rule<ScriptSubject> = {
  code: "sysfs-governor-not-chosen",
  severity: "warning",
  summary: "A tunable is written after another governor was chosen",
  explanation:
    "A governor's folder exists only while that governor is in use, and `scaling_setspeed` works only under " +
    "`userspace`. Choose the governor first, and then write its tunables.",
  *check(subject) {
    const { knownWrites, settings, context } = subject;
    // A write to a policy that kwatt cannot name may have chosen the right governor.
    if (context.script.writes.some(({ isRooted, path }) => !isRooted && path.endsWith(`/${GOVERNOR}`))) return;
    const valid = new Set(settings.filter(({ verdict }) => verdict.kind === "fine").map(({ write }) => write));
    const related = knownWrites.filter((known) => known.name === GOVERNOR || ownerOf(known));
    const history = new History(related, policyOf);
    for (const [index, known] of related.entries()) {
      const [owner, choice] = [ownerOf(known), history.inForce(index, GOVERNOR)];
      const chosen = choice && valid.has(choice.write) && covers(choice, known) ? choice.write.value : undefined;
      if (!owner || !chosen || chosen.text.toLowerCase() === owner || subject.isGuarded(known.write)) continue;
      yield {
        span: known.write.span,
        message: `${known.label} belongs to the ${owner} governor, but ${chosen.text} was chosen, so this write fails. Choose ${owner} first, or remove the write.`,
        related: [{ span: chosen.span, message: "The governor is chosen here." }],
      };
    }
  },
};

function ownerOf({ name, attribute, write }: KnownWrite): string | undefined {
  // A tool finds the folder of the governor that is in use.
  return name === "scaling_setspeed" ? "userspace" : write.tool ? undefined : attribute.folder.governor;
}

/** The tunables that all policies share belong to every policy. */
function policyOf(known: KnownWrite): string[] {
  const names = folderOf(known.write);
  return [names[5]?.startsWith("policy") ? names[5] : "policy*"];
}

/** Another policy that the tunable's glob reaches may use another governor. */
function covers(choice: KnownWrite, tunable: KnownWrite): boolean {
  const [[chosen = ""], [tuned = ""]] = [policyOf(choice), policyOf(tunable)];
  return chosen === tuned || chosen === "policy*" || !hasGlob(tuned);
}
