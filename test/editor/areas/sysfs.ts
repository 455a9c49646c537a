import assert from "node:assert/strict";
import * as vscode from "vscode";
import {
  applyFix,
  completions,
  diagnostics,
  eventually,
  hints,
  hover,
  open,
  rangeOf,
  test,
  write,
} from "../support/host";

const POLICY = "/sys/devices/system/cpu/cpufreq/policy0";

test("a script's wrong unit is reported and fixed, and the number gets a hint", async () => {
  write("sysfs/tune.sh", `#!/bin/sh\nP=${POLICY}\necho 1800 > $P/scaling_max_freq\n`);
  const script = await open("sysfs/tune.sh");
  await eventually(() => assert.equal(diagnostics(script)[0]?.code, "sysfs-wrong-unit"));
  await applyFix(script, rangeOf(script, "1800"), /Change to 1800000/);
  await eventually(() => assert.deepEqual(diagnostics(script), []));
  await eventually(async () => assert.deepEqual(await hints(script), [{ line: 2, label: "(= 1.8 GHz)" }]));
});

test("a path has a hover and completions", async () => {
  write("sysfs/50-power.rules", 'SUBSYSTEM=="pci", ATTR{power/control}="auto"\n');
  const rules = await open("sysfs/50-power.rules");
  await eventually(async () => assert.match(await hover(rules, rangeOf(rules, "control").start), /runtime PM/));
  assert.deepEqual(await completions(rules, rangeOf(rules, "auto").start), ["auto", "on"]);
});

test("a boot loader's command line is checked", async () => {
  write("sysfs/default/grub", 'GRUB_CMDLINE_LINUX="intel_pstate=disabled"\n');
  const grub = await open("sysfs/default/grub");
  await eventually(() => assert.equal(diagnostics(grub)[0]?.code, "cmdline-invalid-value"));
});

test("an ABI file has its language and its checks", async () => {
  write("sysfs/Documentation/ABI/testing/sysfs-widget", "What:\t\t/sys/widget\nDate:\t\tMay 2020\n");
  const abi = await open("sysfs/Documentation/ABI/testing/sysfs-widget");
  assert.equal(abi.languageId, "kernel-abi");
  await eventually(() => assert.equal(diagnostics(abi)[0]?.code, "abi-missing-field"));
});

test("looking up an attribute opens its page", async () => {
  await vscode.commands.executeCommand("kwatt.lookUpAttribute", "/sys/power/mem_sleep");
  const labels = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
  await eventually(() => assert.ok(labels().includes("mem_sleep")));
  await vscode.commands.executeCommand("workbench.action.closeAllEditors");
});

test("the capture script opens as an unsaved shell script", async () => {
  await vscode.commands.executeCommand("kwatt.openCaptureScript");
  const { document } = vscode.window.activeTextEditor;
  assert.deepEqual([document.isUntitled, document.languageId], [true, "shellscript"]);
  assert.match(document.getText(), /^#!\/bin\/sh\n[^]*energy_model/);
});
