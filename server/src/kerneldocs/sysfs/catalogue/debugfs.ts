import { COUNT, DEBUG, type FolderFacts, integer, NAME, readOnly } from "../attribute";

const TABLE = { text: "a table" };
const YES_OR_NO = { text: "Y or N" };

export function debugfsFolders(): FolderFacts[] {
  return [summaries(), ...powerDomains(), ...operatingPoints()];
}

function summaries(): FolderFacts {
  const needs = (symbol: string): { config: string[] } => ({ config: [symbol, "DEBUG_FS"] });
  return {
    path: DEBUG,
    config: ["DEBUG_FS"],
    isComplete: false,
    attributes: [
      readOnly(
        "wakeup_sources",
        TABLE,
        "One row for each wakeup source, with times in milliseconds. A source whose `active_since` is not 0 is keeping the system awake now, and `wakeup_count` says how often it could have aborted a suspend.",
        needs("PM_SLEEP"),
      ),
      readOnly(
        "suspend_stats",
        TABLE,
        "How many suspends succeeded and failed, with the last devices, errors and steps that failed.",
        needs("PM_SLEEP"),
      ),
      readOnly(
        "regulator/regulator_summary",
        TABLE,
        "The tree of regulators, with each one's use count, mode, voltage and limits. Under a regulator are its consumers, with the voltage range that each has asked for.",
        needs("REGULATOR"),
      ),
      readOnly(
        "clk/clk_summary",
        TABLE,
        "The tree of clocks, with each one's rate in Hz and its counts of users. A clock with an enable count above 0 is running.",
        needs("COMMON_CLK"),
      ),
      readOnly(
        "devfreq/devfreq_summary",
        TABLE,
        "One row for each devfreq device: its governor, its polling interval, and its current, lowest and highest frequency in Hz.",
        needs("PM_DEVFREQ"),
      ),
    ],
  };
}

function powerDomains(): FolderFacts[] {
  const common = { config: ["PM_GENERIC_DOMAINS", "DEBUG_FS"], isComplete: false };
  const milliseconds = { text: "a time in milliseconds" };
  return [
    {
      path: `${DEBUG}/pm_genpd`,
      summary: "The generic power domains: a summary, and a folder for each domain.",
      ...common,
      attributes: [
        readOnly(
          "pm_genpd_summary",
          TABLE,
          "Each power domain with its state, its child domains, and the runtime PM state of its devices. One active device or child keeps a domain on.",
        ),
      ],
    },
    {
      path: `${DEBUG}/pm_genpd/<domain>`,
      summary: "One generic power domain.",
      ...common,
      attributes: [
        readOnly(
          "current_state",
          { text: "on, or off-N" },
          "Whether the domain is on, or which of its idle states it is in.",
        ),
        readOnly(
          "idle_states",
          TABLE,
          "For each idle state of the domain: the time spent in it, and how often it was entered or rejected.",
        ),
        readOnly("active_time", milliseconds, "How long the domain has been on in all."),
        readOnly("total_idle_time", milliseconds, "How long the domain has been off in all."),
        readOnly("devices", { text: "a list of devices" }, "The devices that are in this power domain."),
        readOnly("sub_domains", { text: "a list of names" }, "The power domains that depend on this one."),
        readOnly("perf_state", COUNT, "The highest performance state that any of the domain's users has asked for."),
      ],
    },
  ];
}

function operatingPoints(): FolderFacts[] {
  const common = { config: ["PM_OPP", "DEBUG_FS"], isComplete: false };
  const opp = `${DEBUG}/opp/<device>/opp:<rate>`;
  const microvolts = { text: "an integer in microvolts" };
  return [
    {
      path: `${DEBUG}/opp`,
      summary:
        "The OPP tables as the kernel built them: a folder for each table, and a link for each other device that shares it.",
      ...common,
      attributes: [],
    },
    {
      path: `${DEBUG}/opp/<device>`,
      summary: "One device's OPP table, with a folder for each OPP.",
      ...common,
      attributes: [],
    },
    {
      path: opp,
      summary: "One operating performance point (OPP), named after its frequency in Hz.",
      ...common,
      attributes: [
        readOnly("rate_hz", integer("Hz"), "The frequency of this OPP."),
        readOnly(
          "available",
          YES_OR_NO,
          "N where the OPP is in the table but cannot be used, for example because the regulator cannot supply it.",
        ),
        readOnly(
          "dynamic",
          YES_OR_NO,
          "Y where a driver added the OPP, and N where it comes from an `operating-points-v2` table.",
        ),
        readOnly("turbo", YES_OR_NO, "Y for a boost OPP, which has `turbo-mode`."),
        readOnly("suspend", YES_OR_NO, "Y for the OPP that the device is set to before the system sleeps."),
        readOnly("level", COUNT, "The OPP's `opp-level`: the performance state that it asks of a power domain."),
        readOnly("clock_latency_ns", integer("ns"), "How long a change to this OPP takes."),
        readOnly("of_name", NAME, "The device-tree node that this OPP comes from."),
      ],
    },
    {
      path: `${opp}/supply-N`,
      summary: "What this OPP asks of one of the device's supplies.",
      ...common,
      attributes: [
        readOnly("u_volt_target", microvolts, "The voltage that the kernel asks the regulator for at this OPP."),
        readOnly("u_volt_min", microvolts, "The lowest voltage that this OPP accepts."),
        readOnly("u_volt_max", microvolts, "The highest voltage that this OPP accepts."),
        readOnly("u_amp", { text: "an integer in microamperes" }, "The OPP's `opp-microamp`; 0 if it has none."),
        readOnly("u_watt", integer("µW"), "The OPP's `opp-microwatt`; 0 if it has none."),
      ],
    },
  ];
}
