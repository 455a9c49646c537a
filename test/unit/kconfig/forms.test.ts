import { expect, test } from "vitest";
import { FORM_SAMPLES, outcomeOf } from "../../support/kconfigForms";
import { supportedSeries } from "../../support/kernels";
import { applyFix } from "../../support/marked";
import { kernelTreeFiles, project } from "../../support/project";

function findingsOf(files, name = "Kconfig", settings = {}) {
  const { service, path } = project(files, settings);
  return service.findings(path(name));
}

test.for(Object.entries(FORM_SAMPLES))(
  "%s is accepted, warned of or refused as conf does",
  ([, [outcomes, Kconfig]]) => {
    const ours = supportedSeries.map((series) => outcomeOf(findingsOf({ ...kernelTreeFiles(series), Kconfig })));
    expect(ours.join("")).toBe(outcomes);
  },
);

const [, BOOL_CHOICE] = FORM_SAMPLES.choiceBoolPrompt;

test("a file outside a tree is judged only by a kernel that was named, and not if it is another project's", () => {
  const named = { kernelVersion: "7.3" };
  const [finding] = findingsOf({ Kconfig: BOOL_CHOICE }, "Kconfig", named);
  expect(applyFix(finding.fixes()[0])).toContain('choice\n\tprompt "Pick"');
  expect(findingsOf({ Kconfig: BOOL_CHOICE })).toEqual([]);
  expect(findingsOf({ Kconfig: 'mainmenu "U-Boot"\n', "cmd/Kconfig": BOOL_CHOICE }, "cmd/Kconfig", named)).toEqual([]);
  expect(findingsOf({ Kconfig: `${BOOL_CHOICE}orsource "more"\n` }, "Kconfig", named)).toEqual([]);
});

test("a keyword that the tree's own lexer has is not reported", () => {
  const tree = { ...kernelTreeFiles("6.12"), Kconfig: FORM_SAMPLES.transitional[1] };
  expect(findingsOf({ ...tree, "scripts/kconfig/lexer.l": '"transitional" return 1;\n' })).toEqual([]);
});
