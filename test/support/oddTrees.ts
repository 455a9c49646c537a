/** Small boards that use the far corners of cpp and dtc. Both tools accept each; `board.dts` is the top. */
import type { FileContents } from "./project";

const board = (text: string, others: FileContents = {}) => ({ ...others, "board.dts": `/dts-v1/;\n${text}\n` });

export const oddTrees: Record<string, FileContents & { "board.dts": string }> = {
  "function-like macros": board(String.raw`
#define STR(x) #x
#define XSTR(x) STR(x)
#define CAT(a, b) a ## b
#define MHZ(n) ((n) * 1000000)
#define OPP(mhz, uv) opp_##mhz: opp-##mhz##000000 { \
		opp-hz = /bits/ 64 <MHZ(mhz)>; /* exact */ \
		#cooling-cells = <uv>; \
	}
#define REV 7
#define NOTHING
#define SELF SELF
#define LATER CAT
#define ONE() 1
/ {
	a = STR(REV), XSTR(REV), STR(  a  "b\n"   c  ), STR();
	b = <CAT(1, 2) CAT(, 3) CAT(4, ) CAT(RE, V) LATER(5, 6) ONE() NOTHING>;
	SELF;
	MHZ = <MHZ
		(2)>;
	OPP(408, 825000);
	OPP(5000, MHZ(REV));
	node@REV { x-REV = <&opp_408>; y-NOTHING,z; };
};`),
  "cpp's own macros": board(
    `#define HERE __LINE__
#define NUMBERED(n) item ## n
#define ITEM(n) NUMBERED(n)
#if defined(__COUNTER__) && defined __FILE__ && __STDC__ && __LINE__ == 5
/ { line = <__LINE__ HERE>; file = __FILE_NAME__; ITEM(__COUNTER__) { }; };
#endif
#include "counting.dtsi"
#include "counting.dtsi"`,
    { "counting.dtsi": "\n/ { ITEM(__COUNTER__) { at = <HERE __INCLUDE_LEVEL__>; file = __FILE_NAME__; }; };\n" },
  ),
  "variadic macros": board(`
#define LIST(...) <__VA_ARGS__>
#define NAMED(first, rest...) first, ## rest
#define OPT(a, ...) a __VA_OPT__(, __VA_ARGS__)
#define PICK(a, b, c, n, ...) n
#define COUNT(...) PICK(__VA_ARGS__, 3, 2, 1)
#define ALL(...) #__VA_ARGS__
/ {
	a = LIST(1 2), LIST();
	b = NAMED("x");
	c = NAMED("x", "y", "z");
	d = OPT("p"), OPT("q", "r");
	e = <COUNT(x) COUNT(x, (y, z))>;
	f = ALL(a,b,  c);
};`),
  conditionals: board(`
#define A 2
#define HAS_A defined(A)
/ {
#if A > 1 && !defined B && (-1 < 0) && (0 ? 1 / 0 : 1) && UNSET == 0 && 'a' == 97 && 10UL / 3 == 3
	first;
#elif 1 / 0
	second;
#else
#error never
#endif
#ifndef __DTS__
	it's not read
#if nested (
#else
#endif
#elif HAS_A && __has_include("no-such-file") == 0 && -1 > 0u
	third;
#endif
#undef A
  #  ifdef A /* a comment
  over two lines */
	fourth;
  #  endif
#address-cells = <1
#define INSIDE 2
	INSIDE>;
#define PAIR(a, b) a b
	pair = <PAIR(1,
#ifdef INSIDE
		2
#else
		3
#endif
	)>;
	// a comment \\
	continued;
	spl\\
iced = "a\\
b";
};`),
  values: board(
    String.raw`
/memreserve/ 0x1000 (0x10 << 8);
label: /memreserve/ 0xffffffff00000000 1;
/ {
	a = <(1 + 2 * 3) (-1) (~0 >> 32) (7 % 4) (1 ? 2 : 3) (1 << 64) (-1 > 0) (!5) (6 & 3 | 8 ^ 1) 010 0X1fUL 'a' '\n'>;
	b = /bits/ 8 <1 (-2)>, /bits/ 16 <0xffff>, /bits/ 64 <0xffffffffffffffff (5000 * 1000000) 9007199254740993>;
	c = [0011 aB], [], <>, "";
	d = "\x41\101\t\"\\\0é\xff", "// no /* comment";
	l1: e = l2: <1 l3: 2> l4:, [00 l5: 01];
	\escaped = /incbin/("data.bin"), /incbin/("data.bin", 1, 2);
	f = &n, <&n &{/n/child}>, &{/};
	n: n { child { }; };
};`,
    { "data.bin": "wxyz" },
  ),
  "merging and deleting": board(`
/ {
	a: a { keep = <1>; drop; /delete-property/ keep; x: x { p; }; y { q = <&c>; }; };
	b: b { twice: old { }; };
	c: c { phandle = <1>; };
	twice: new { self = <&twice &a &b>; };
	cpus { cpu@5 { reg = <5>; }; cpu@6 { reg = <6>; }; };
};
/delete-node/ &{/b/old};
/delete-node/ &{/cpus/cpu@5};
also: &a { /delete-property/ drop; again = <1>; again = <2>; /delete-node/ x; };
/ { a { x { r = <&also>; }; }; };
&{/a/y} { name = "y"; };`),
  "omitted nodes": board(`
/ {
	/omit-if-no-ref/ unused { takes-a-phandle = <&late>; inner: inner { }; };
	used: /omit-if-no-ref/ used { };
	by_path: by-path { };
	marked: marked { };
	user { a = <&used &inner>, &by_path; };
	late: late { };
};
/omit-if-no-ref/ &marked;
/omit-if-no-ref/ &by_path;`),
  "includes in odd places": board(
    `#define N 1
#define NAME one
#include "node.dtsi"
#undef N
#undef NAME
#define N 2
#define NAME two
#define FILE "node.dtsi"
#include FILE
#include "once.h"
#include "once.h"
/ {
	list = <1
#include "cells.inc"
	4>;
	inside {
#include "members.dtsi"
		/include/ "raw.dtsi"
	};
};
#include "guarded.dtsi"`,
    {
      "node.dtsi": "/ { NAME { n = <N>; }; };",
      "once.h": "#pragma once\n#ifdef ONCE\n#error twice\n#endif\n#define ONCE\n",
      "cells.inc": "N 3 // no last newline",
      "members.dtsi": "member = <N>;\n",
      "raw.dtsi": "N { };\n",
      "guarded.dtsi": '#ifndef G\n#define G\n#include "guarded.dtsi"\n/ { guarded; };\n#endif\n',
    },
  ),
  overlay: board(`/plugin/;
&i2c { own: sensor { supply = <&vcc>, <&own>; }; };
&own { added; };
&{/soc} { x; };
/ { extra { target = <&uart>; __overlay__ { y = <&own>; }; }; };
&{/} { z; };`),
};
