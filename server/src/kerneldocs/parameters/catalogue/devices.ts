import { BOOLEAN, type ParameterFacts } from "../parameter";

export function deviceParameters(): ParameterFacts[] {
  const aspm = {
    off: "the kernel leaves ASPM as the firmware set it",
    force: "uses ASPM even where the firmware says not to",
  };
  const policies = {
    default: "keeps what the firmware set",
    performance: "keeps links fully on",
    powersave: "allows L0s and L1",
    powersupersave: "also allows the L1 substates",
  };
  return [
    {
      name: "pcie_aspm",
      type: { words: aspm },
      config: "PCIEASPM",
      summary: "Overrides whether the kernel manages PCIe link power.",
    },
    {
      name: "pcie_aspm.policy",
      type: { words: policies, listedIn: [{ file: "drivers/pci/pcie/aspm.c", symbol: "policy_str" }] },
      isWritable: true,
      config: "PCIEASPM",
      summary:
        "Which low-power states idle PCIe links may enter. It cannot be changed where the firmware keeps control of ASPM.",
    },
    {
      name: "usbcore.autosuspend",
      type: { number: { unit: "s", syntax: "prefixed" } },
      config: "USB",
      isWritable: true,
      summary: "How long a newly found USB device must be idle before it is suspended; a negative value means never.",
    },
    {
      name: "workqueue.power_efficient",
      type: BOOLEAN,
      summary: "Lets some workqueues run on any CPU, so that they do not wake an idle one.",
    },
    {
      name: "clk_ignore_unused",
      summary: "Leaves clocks running that no driver has claimed. It helps bring-up, and costs power.",
    },
    {
      name: "pd_ignore_unused",
      summary: "Leaves power domains on that no driver has claimed. It helps bring-up, and costs power.",
    },
  ];
}
