import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rstToMarkdown } from "../../../server/src/kerneldocs/rst/markdown";
import type { Service } from "../../../server/src/features/service";
import { markdownToPlainText } from "../../../server/src/text/plainText";
import { newService, project } from "../../support/project";
import { documentedTree } from "./tree";

const POLICY = "/sys/devices/system/cpu/cpufreq/policy0";
const RUNS = { seed: 5, numRuns: Number(process.env.KWATT_FUZZ_RUNS ?? 15) };

/** Each has at least one finding. */
const SAMPLES = {
  "tune.sh": `#!/bin/sh
# Réglages
P=${POLICY}; L=(a b)
put() { local v=$1; [ -w "$2" ] && printf '%s\\n' "$v" > "$2"; }
for c in {0..3} $(seq 4 5); do put $((18 * 100)) /sys/devices/system/cpu/cpu$c/cpufreq/scaling_max_freq; done
case "\${1:-a}" in a|b) echo performance | sudo tee $P/scaling_governor;; *) cat <<END
x
END
esac
while read -r x; do sh -c "echo \`id\` \\
  > $P/scaling_govenor"; done < /dev/null
echo deep > /sys/power/state
`,
  "50-pm.rules": `# Réglages\nSUBSYSTEM=="pci", \\\n ATTR{power/control}="off", RUN+="/bin/sh -c 'echo 1 > /sys/%k/a'"\n`,
  "pm.service": `# Réglages\n[Service]\nExecStart=/bin/sh -c "echo 1800 > ${POLICY}/scaling_max_freq"\n`,
  "pm.conf": `# Réglages\nw ${POLICY}/scaling_max_freq - - - - 1800\n`,
  "init.rc": `# Réglages\non boot\n    write ${POLICY}/scaling_max_freq "1800"\n`,
  "sysfs.conf": "# Réglages\npower/state = deep\n",
  "tlp.conf": '# Réglages\nCPU_SCALING_MAX_FREQ_ON_AC="1800"\n#CPU_BOOST_ON_AC=1\nMEM_SLEEP_ON_AC = deep\n',
  "tuned.conf":
    "# Réglages\n[cpu]\ngovernor=a|ondemand\n[sysctl]\nkernel.sched_energy_aware=2\n[bootloader]\ncmdline=+idle=x\n",
  "board.csc": "# Réglages\n[[ -z $CPUMIN ]] && CPUMIN=${CPUMIN:-408}\n",
  "powerhint.json": `{ "Nodes": [{ "Name": "é", "Path": "${POLICY}/scaling_max_freq", "Values": ["1800"] }] }\n`,
  "tools.sh": "# Réglages\ncpupower -c 1 frequency-set -u1800 -f 1G\nsudo echo 1 >/sys/power/pm_async\necho 1>/sys/a\n",
  "default/grub": '# Réglages\nGRUB_CMDLINE_LINUX="a=\\"b c\\" $X idle=poll intel_pstate=disabled"\n',
  "extlinux.conf": "# Réglages\nlabel a\n append resume=sda nohz_full=1-3 cpuidle.off\n",
  "cmdline.txt": "intel_pstate=disabled x=é cpuidle.governor=meno\n",
  "Documentation/ABI/testing/sysfs-new": "What:\t/sys/a/<é>/{b,c}\n\t/sys/b\nDaet:\tMay\nDescription:\n\tx\n",
};

const PIECES = [
  ..."\"'`\\$(){}[]<>|&;#=*/\n\t é\uffff",
  "$(",
  "${",
  "<<",
  "if ",
  "done",
  "::",
  "/sys/",
  "What:",
  "...",
];

function mutations(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(8), fc.nat(text.length)), fc.constantFrom("", ...PIECES));
  return fc
    .array(edit, { minLength: 1, maxLength: 6 })
    .map((edits) => edits.reduce((done, [at, cut, piece]) => done.slice(0, at) + piece + done.slice(at + cut), text));
}

function findingsOf(service: Service, path: string) {
  return service
    .findings(path)
    .map(({ span, code, message }) => ({ ...span.file.positionAt(span.start), code, message }));
}

describe.each(Object.entries(SAMPLES))("%s", (name, text) => {
  test("nothing throws, spans are in the file, and analysis after edits equals analysis from scratch", () => {
    const { service, workspace, path } = project({ ...documentedTree, [name]: text });
    const property = fc.property(mutations(text), fc.nat(text.length), (edited, cursor) => {
      const fresh = newService();
      for (const { files } of [workspace, fresh.workspace]) files.setBuffer(path(name), edited);
      expect(findingsOf(service, path(name))).toEqual(findingsOf(fresh, path(name)));
      const offset = Math.min(cursor, edited.length);
      const edits = service.findings(path(name)).flatMap(({ fixes }) => fixes().flatMap((fix) => fix.edits));
      const spans = [
        ...[...service.findings(path(name)), ...edits, ...service.outline(path(name))].map(({ span }) => span),
        ...service.completions(path(name), offset).map(({ replaces }) => replaces),
        ...service.hints(path(name)).map((hint) => ({ start: hint.offset, end: hint.offset })),
        service.hover(path(name), offset)?.span ?? { start: 0, end: 0 },
      ];
      expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= edited.length))).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  test("it gives the same findings however it is saved", () => {
    const findingsWith = (content: string | Uint8Array) => {
      const { service, path } = project({ [`dossier é/${name}`]: content });
      return findingsOf(service, path(`dossier é/${name}`));
    };
    const expected = findingsWith(text);
    expect(expected).not.toEqual([]);
    const variants = [
      text.replaceAll("\n", "\r\n"),
      text.trimEnd(),
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text, "latin1"),
    ];
    for (const variant of variants) expect(findingsWith(variant)).toEqual(expected);
  });
});

test.each(Object.keys(documentedTree).filter((name) => /^(?:Documentation|include)/.test(name)))(
  "a damaged %s breaks no lookup",
  (name) => {
    const { service, workspace, path, root } = project(documentedTree);
    const names = [`${POLICY}/scaling_governor`, "/sys/class/widget/widget0/spin_up", "cpuidle.off", "em_cpu_get"];
    const property = fc.property(mutations(documentedTree[name]), (edited) => {
      workspace.files.setBuffer(path(name), edited);
      const [attribute, , parameter, call] = names.map((one) => service.describe(root, one));
      expect([attribute, parameter, call]).not.toContain(undefined);
    });
    fc.assert(property, RUNS);
  },
);

test("no reStructuredText becomes HTML, an image or a link of the author's choosing", () => {
  const piece = fc.constantFrom(
    "<b>",
    "![a](b)",
    "[a](command:b)",
    "``",
    "`",
    "*",
    "::",
    "\n",
    "\n\n",
    "  ",
    "- ",
    "= =",
    "\\",
    "|",
    "x",
  );
  const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
    const markdown = rstToMarkdown(pieces.join(""), "loose");
    markdownToPlainText(markdown, { showPath: String, width: 20 });
    const outsideCode = markdown.replace(/\\[^]|(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, "");
    expect(outsideCode).not.toMatch(/<b|\]\(/);
  });
  fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 20 });
});
