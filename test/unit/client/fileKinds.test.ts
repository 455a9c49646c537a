import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { recognise } from "../../../server/src/features/fileKinds";
import { SourceFile } from "../../../server/src/text/source";
import { project } from "../../support/project";

function whereItMatters(path: string, text: string) {
  const { kinds } = recognise(new SourceFile(path, text));
  if (kinds.length === 0) return "nowhere";
  return kinds.every((kind) => kind.needsKernelTree) ? "in a kernel tree" : "anywhere";
}

test.each([
  ["rk3399.dtsi", ""],
  ["board.txt", "/dts-v1/;\n/ { };"],
  ["Kconfig.arm", ""],
  ["vendor.Kconfig", ""],
  [".config", ""],
  ["sunxi_defconfig", ""],
  ["power.cfg", "# CONFIG_SUSPEND is not set"],
  ["Documentation/ABI/testing/sysfs-power", ""],
  ["sysfs-draft", "What:\t/dev/widget"],
  ["extlinux/extlinux.conf", ""],
  ["loader/entries/debian.conf", ""],
  ["etc/default/grub", 'GRUB_CMDLINE_LINUX=""'],
  ["tune", "#!/bin/sh\necho 1 > /sys/power/pm_async"],
  ["tune.sh", "cd /sys/"],
  ["lib.sh", 'cat "$CPUS"/cpu0/cpufreq/scaling_driver'],
  ["eas.sh", "echo 0 > /proc/sys/kernel/sched_energy_aware"],
  ["50-pm.rules", 'ATTR{power/control}="auto"'],
  ["etc/sysfs.d/a.conf", "power/disk = shutdown"],
  ["init.board.rc", "on boot\n  write /sys/power/pm_async 0"],
  ["a.py", 'read("scaling_governor")'],
  ["driver.c", "em_dev_register_perf_domain(dev, n, &cb, NULL, true);"],
  ["boot.cmd", "setenv bootargs quiet"],
  ["BoardConfig.mk", "BOARD_KERNEL_CMDLINE += quiet"],
  ["arch.conf", "linux /vmlinuz\noptions quiet"],
  ["syslinux.cfg", "append quiet"],
  ["CMDLINE.TXT", "quiet"],
  ["out.txt", "policy0/scaling_max_freq:1800000"],
])("the editor sends %s to the server, which serves it", (name, text) => {
  const { service, path } = project({ [name]: text });
  expect(whereItMatters(path(name), text)).toBe("anywhere");
  expect(service.serves(path(name))).toBe(true);
});

test.each([
  ["/a/out.txt", "<idle>-0 [001] d..2 1.5: cpu_idle: state=1 cpu_id=1", "anywhere"],
  ["/a/main.c", "#ifdef CONFIG_PM", "in a kernel tree"],
  ["/a/Makefile", "obj-$(CONFIG_PM) += pm.o", "in a kernel tree"],
  ["/a/main.c", "#include <sys/types.h> /* /usr/include/sys/types.h */", "nowhere"],
  ["/a/app.config", "<configuration><add key='CONFIG_X' /></configuration>", "nowhere"],
  ["/a/settings.py", "import sys\nCONFIG_PATH = 'settings.ini'\nscaling_factor = 2\n", "nowhere"],
  ["/a/paths.js", "const x = 1;\nCONFIG_DIR = '/etc';\n", "nowhere"],
  ["/a/notes.md", "What: a short note\nWhy: because\n", "nowhere"],
])("%s holding %j matters: %s", (path, text, where) => {
  expect(whereItMatters(path, text)).toBe(where);
});

test("the gate, which every VS Code window loads, holds no reader", () => {
  expect(statSync("dist/extension.js").size).toBeLessThan(30_000);
});
