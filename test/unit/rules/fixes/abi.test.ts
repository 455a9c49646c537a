import { testFixes } from "../../../support/fixProperty";
import { kernelTreeFiles } from "../../../support/project";

// ABI files have no comments.
testFixes(["abi"], { syntaxErrors: () => [] }, [
  {
    code: "abi-unknown-tag",
    name: "Documentation/ABI/testing/sysfs-demo",
    text: "What:\t\t/sys/demo\nDate:\t\tMay 2020\nContcat:\tlinux-pm\nDescription:\n\t\tA demo.\n",
    files: kernelTreeFiles(),
  },
]);
