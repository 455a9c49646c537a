import { expect, test } from "vitest";
import { expectFindings } from "../../support/marked";
import { configHeader, toyKernel } from "../../support/toyKernel";

/** Checks a file that the toy tree sources on arm64. */
const inTree = (marked: string, files = {}) =>
  expectFindings("arch/arm64/Kconfig", marked, { files: { ...toyKernel(), ...files } });

test("each fault costs one diagnostic, and the parse goes on", () => {
  const findings = expectFindings(
    "Kconfig",
    `confg A
^^^^^ kconfig-syntax
	bool "A"
	help
	  Words that are not Kconfig.
config B
	bool "B"
	depends A
	        ^ kconfig-syntax
	hlep
	^^^^ kconfig-syntax
	  More words.
	default y if (A &&
	                 ^ kconfig-syntax
	prompt "open
	       ^^^^^ kconfig-syntax
iff B
^^^ kconfig-syntax
config C
	bool C for short
	     ^ kconfig-syntax
	select B;
	        ^ kconfig-syntax
	depends on A & B
	               ^ kconfig-syntax
endif
endmenu
^^^^^^^ kconfig-syntax
	select A
	^^^^^^ kconfig-syntax
	select B
menu "Open"
^^^^ kconfig-syntax`,
  );
  expect(findings[0].message).toBe('"confg" is not a Kconfig keyword. Did you mean "config"?');
  expect(findings.filter(({ severity }) => severity === "warning")).toHaveLength(2);
});

test("old spellings, new ones and Kconfiglib's all parse", () => {
  expectFindings(
    "Kconfig",
    `config SRCARCH
	string
	option env="SRCARCH"
config FREEZER
	boolean "Freezer" \\
		if EXPERT || \\
		   BROKEN
	depends on PM if SMP # a comment
	---help---
	  config is only a word here.

	    So is "this
config OLD
	bool
	transitional
source drivers/Kconfig
orsource "boards/*/Kconfig.$(BOARD)"
DT_COMPAT_X := acme,x
config CLOCK
	def_int $(dt_node_int_prop_int,/cpus/cpu@0,clock-frequency)
	depends on $(dt_compat_enabled,$(DT_COMPAT_X))
configdefault CLOCK
	default 1
choice NAMED
	optional
endchoice`,
  );
});

test("a symbol is undefined only if no architecture has it", () => {
  const [finding] = inTree(`config A
	bool "A"
	depends on ARM_BOARD || CPU_FRQ || NR_CPUS > 4
	                        ^^^^^^^ kconfig-undefined-symbol
config NAME
	string
	default bare`);
  expect(finding.fixes!()[0].title).toBe("Change to CPU_FREQ");
});

test("a loop is shown where it closes, also through other files", () => {
  const [finding] = inTree(`config A
	bool "A"
	depends on ENERGY_MODEL
	select SMP
	       ^^^ kconfig-dependency-loop`);
  expect(finding.message).toContain("SMP is selected by A; A depends on ENERGY_MODEL; ENERGY_MODEL depends on SMP");
});

test("a select whose target's dependencies are unmet in the current config", () => {
  const source = 'config A\n\tbool "A"\n\tselect ENERGY_MODEL';
  const config = (lines: string) => ({ ".config": configHeader() + lines });
  inTree(source);
  inTree(source, config("# CONFIG_A is not set\n"));
  inTree(source, config("CONFIG_A=y\nCONFIG_SMP=y\nCONFIG_CPU_FREQ=y\n"));
  const [finding] = inTree(
    `${source}\n\t       ^^^^^^^^^^^^ kconfig-select-unmet-dependency`,
    config("CONFIG_A=y\nCONFIG_SMP=y\n"),
  );
  expect(finding.message).toContain("unmet dependencies: CPU_FREQ (now n)");
});

test("sources, macros and types", () => {
  inTree(`source "arch/arm64/Kconfig.gone"
       ^^^^^^^^^^^^^^^^^^^^^^^^^ kconfig-source
source "Kconfig"
       ^^^^^^^^^ kconfig-source
self = $(self)
$(self)
^^^^^^^ kconfig-macro
$(error-if,$(shell,echo y),unknown until probed)
config A
       ^ kconfig-type
config B
	bool
	select NR_CPUS
	       ^^^^^^^ kconfig-type
config B
       ^ kconfig-type
	int`);
});
