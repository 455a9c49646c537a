import { MEM_SLEEP_WORDS } from "../../sysfs/catalogue/sleep";
import { INTEGER, type ParameterFacts } from "../parameter";

export function sleepParameters(): ParameterFacts[] {
  const hibernation = { config: "HIBERNATION" };
  const options = {
    noresume: "does not look for an image",
    nocompress: "does not compress the image",
    no: "turns hibernation off",
    protect_image: "write-protects the image while it is restored",
  };
  return [
    {
      name: "mem_sleep_default",
      type: { words: MEM_SLEEP_WORDS },
      config: "SUSPEND",
      summary: "The kind of suspend that `/sys/power/mem_sleep` starts out with.",
    },
    {
      name: "resume",
      type: { text: "/dev/NAME, PARTUUID=…, PARTLABEL=… or MAJOR:MINOR" },
      ...hibernation,
      summary:
        "The swap device that holds the hibernation image. `UUID=` and `LABEL=` work only where an initramfs resolves them.",
    },
    {
      name: "resume_offset",
      type: { number: { min: 0, syntax: "leading" } },
      ...hibernation,
      summary: "Where a swap file's header lies on the `resume` device, in pages.",
    },
    {
      name: "resumedelay",
      type: { number: { unit: "s", min: 0, syntax: "prefixed" } },
      ...hibernation,
      summary: "How long to wait before looking for the resume device.",
    },
    { name: "resumewait", ...hibernation, summary: "Waits for ever for the resume device to appear." },
    { name: "noresume", ...hibernation, summary: "Boots normally, even if there is a hibernation image." },
    { name: "nohibernate", ...hibernation, summary: "Turns hibernation and resuming off." },
    {
      name: "hibernate",
      type: { words: options },
      ...hibernation,
      accumulates: true,
      summary: "Sets one hibernation option.",
    },
    {
      name: "hibernate_compression_threads",
      type: INTEGER,
      ...hibernation,
      since: "6.19",
      summary: "How many threads compress and decompress the hibernation image.",
    },
    {
      name: "hibernate.compressor",
      type: { words: { lzo: "makes a smaller image", lz4: "restores faster" } },
      ...hibernation,
      since: "6.9",
      isWritable: true,
      summary: "How the hibernation image is compressed.",
    },
    {
      name: "pm_async",
      type: { words: { off: "devices suspend and resume one at a time" } },
      config: "PM_SLEEP",
      since: "6.17",
      summary: "Sets `/sys/power/pm_async` to 0 from boot.",
    },
    {
      name: "test_suspend",
      type: {
        words: { freeze: "suspend-to-idle", standby: "standby, where the platform has it", mem: "suspend-to-RAM" },
      },
      config: "PM_TEST_SUSPEND",
      summary:
        "Suspends the system once during boot, and wakes it with the real-time clock. `mem,3` does it three times.",
    },
    {
      name: "suspend.pm_test_delay",
      type: { number: { unit: "s", min: 0, syntax: "prefixed" } },
      config: "PM_DEBUG",
      isWritable: true,
      summary: "How long a suspend waits at the stage that `/sys/power/pm_test` names.",
    },
    { name: "no_console_suspend", summary: "Keeps the console working during suspend, for debugging." },
  ];
}
