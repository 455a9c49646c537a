/** Finds kernel command lines in the files that hold them. */
import type { SourceFile, Span } from "../../text/source";
import { EMPTY, type Excerpt, excerptOf, joined, rewritten, sliced, withUnknowns } from "../excerpt";
import { type CommandLine, MAX_COMMAND_LINE_LENGTH, parseParameters } from "./commandLine";

interface Source {
  /** Matches the path, with forward slashes. */
  readonly path: RegExp;
  /** Must be in the text, which keeps the test cheap. */
  readonly mark?: RegExp;
  /** Each command line, as the stretches that are joined to make it. */
  find(file: SourceFile): Span[][];
  /** Undoes the file's own quoting. */
  readonly decode?: (raw: Excerpt) => Excerpt;
  /** The first word of each stretch is a module, and the rest are its parameters. */
  readonly isModuleOptions?: boolean;
  /** It is one section of the file, so the sources after it are tried too. */
  readonly isSection?: boolean;
  /** What starts a comment line, if not `#`. Null where the file can have none. */
  readonly comment?: string | null;
}

const VARIABLE = /\$(?:\{[^}\n]{0,200}\}|\([^)\n]{0,200}\)|\w+)|`[^`\n]{0,200}`|@[A-Z_]+@|\{\{[^}\n]{0,200}\}\}/g;

const POWER_MODULES =
  "cpufreq|cpuidle|(?:cpuidle[-_])?haltpoll|intel[-_](?:idle|pstate)|amd[-_]pstate|processor|pcie[-_]aspm|usbcore|workqueue|suspend|hibernate";

/** In the order in which a path is tried. */
const SOURCES: readonly Source[] = [
  {
    path: /\.(?:dts|dtsi|dtso|overlay)$/,
    mark: /bootargs/,
    // Comments and other strings are matched too, so that a `bootargs` inside one is skipped.
    find: (file) =>
      each(
        file,
        /\/\*[^]*?(?:\*\/|$)|\/\/.*|(?<![\w,-])bootargs(?:-append)?\s*=\s*"((?:[^"\\]|\\[^])*)"?|"(?:[^"\\\n]|\\.)*"?/dg,
      ),
    decode: unescaped,
    comment: "//",
  },
  {
    path: /(?:\/(?:\.config|config|defconfig)(?:[-.][^/]*)?|defconfig|\.(?:config|cfg|fragment|conf))(?:\.gz)?$/,
    mark: /^CONFIG_CMDLINE="/m,
    find: (file) => each(file, /^CONFIG_CMDLINE="((?:[^"\\\r\n]|\\.)*)/dgm),
    decode: unescaped,
  },
  {
    path: /\/[^/]*grub[^/]*$|\/grub\.d\/[^/]+$/,
    mark: /^[ \t]*(?:export )?GRUB_CMDLINE_LINUX/m,
    find: grubDefaults,
    decode: unescaped,
  },
  {
    path: /\/[^/]*grub[^/]*\.cfg$|\/grub\.d\/[^/]+$/,
    find: (file) => each(file, /^[ \t]*linux(?:16|efi)?[ \t]+\S+[ \t]+(.*)/dgm),
  },
  {
    path: /\/[^/]*(?:extlinux|syslinux|isolinux)[^/]*\.(?:conf|cfg)$|\/pxelinux\.cfg\/[^/]+$/,
    find: (file) => each(file, /^[ \t]*append[ \t]+(.*)/dgim),
  },
  {
    path: /\/(?:limine[^/]*\.(?:conf|cfg)|default\/limine)$/,
    find: (file) => each(file, /^[ \t]*(?:kernel_)?cmdline(?:\[[^\]\n]*\])?(?::[ \t]*|\+?=)(?:"([^"\r\n]*)|(.*))/dgim),
  },
  {
    path: /\/refind_linux\.conf$/,
    find: (file) => each(file, /^[ \t]*"[^"\n]*"[ \t]+"([^"\r\n]*)/dgm),
  },
  {
    path: /\.conf$/,
    mark: new RegExp(String.raw`^\[modules\][^[]*?^[ \t]*(?:${POWER_MODULES})[ \t]*=`, "m"),
    find: tunedModules,
    isModuleOptions: true,
    isSection: true,
  },
  {
    // tuned joins all its cmdline options, and takes out those that start with a minus.
    path: /\.conf$/,
    mark: /^\[bootloader\]/m,
    find: (file) => [each(file, /^[ \t]*cmdline\w*[ \t]*=(?![ \t]*-)[ \t]*\+?((?:[^#\r\n]|(?<=\S)#)*)/dgm).flat()],
  },
  {
    path: /\.conf$/,
    mark: new RegExp(String.raw`^[ \t]*options[ \t]+(?:${POWER_MODULES})[ \t]`, "m"),
    find: (file) =>
      each(file, new RegExp(String.raw`^[ \t]*options[ \t]+((?:${POWER_MODULES})[ \t](?:\\\r?\n|[^#\r\n])*)`, "dgm")),
    decode: unescaped,
    isModuleOptions: true,
  },
  {
    path: /\/entries\/[^/]+\.conf$/,
    find: loaderEntry,
  },
  {
    path: /\.conf$/,
    mark: /^[ \t]*(?:(?:linux|efi|kernel)[ \t]+\S*(?:\/|linu[xz]|image)|options[ \t]+(?:\S+[ \t]+){0,20}root=)/im,
    find: (file) => [...loaderEntry(file), ...each(file, /^[ \t]*append[ \t]+(.*)/dgim)],
  },
  {
    // A boot partition is FAT, which may show the name in capitals.
    path: /\/(?:[^/]*cmdline[^/]*\.txt|(?:[^/]*\.)?cmdline|cmdline\.d\/[^/]+\.conf)$/i,
    find: (file) => [each(file, /^(?![ \t]*#)(.*)/dgm).flat()],
    // The Raspberry Pi's firmware takes the first line, whatever it holds.
    comment: null,
  },
  {
    path: /\/(?:boot[^/]*\.(?:cmd|ini|txt)|[^/]*Env\.txt)$/,
    find: (file) => each(file, /^[ \t]*(?:setenv[ \t]+bootargs[ \t]+|(?:boot|extra|opt)args=)(?:"([^"\r\n]*)|(.*))/dgm),
  },
  {
    path: /\/BoardConfig[^/]*\.mk$/,
    find: (file) => each(file, /^[ \t]*BOARD_KERNEL_CMDLINE[ \t]*[:+?]?=((?:\\\r?\n|[^#\r\n])*)/dgm),
    decode: unescaped,
  },
  {
    path: /\.(?:sh|bash|ks|spec|service)$|\/[^/.]+$/,
    mark: /^[^#\n]{0,100}\bgrubby[ \t]/m,
    find: grubbyArguments,
    decode: unescaped,
  },
];

/** By path alone. */
export function mayHoldCommandLine(path: string): boolean {
  return SOURCES.some((source) => source.path.test(path.replaceAll("\\", "/")));
}

export function holdsCommandLine(file: SourceFile): boolean {
  return sourcesOf(file).length > 0;
}

export function commentMarkIn(file: SourceFile): string | undefined {
  const { comment = "#" } = sourcesOf(file)[0] ?? {};
  return comment ?? undefined;
}

/** In `bootargs`, `CONFIG_CMDLINE`, GRUB's files, `extlinux.conf`, a loader entry, `cmdline.txt` and the like. */
export function commandLinesIn(file: SourceFile): CommandLine[] {
  return sourcesOf(file).flatMap((source) => linesFrom(source, file));
}

function linesFrom(source: Source, file: SourceFile): CommandLine[] {
  const read = ({ start, end }: Span): Excerpt => {
    const raw = excerptOf(file, start, Math.min(end, start + MAX_COMMAND_LINE_LENGTH));
    return withUnknowns(source.decode?.(raw) ?? raw, VARIABLE);
  };
  return source
    .find(file)
    .filter((spans) => spans.length > 0)
    .map((spans) => ({ spans, parameters: parseParameters(file, joined(withinLimit(spans).map(read), " ")) }))
    .map((line) => (source.isModuleOptions ? asModuleOptions(line) : line));
}

function asModuleOptions({ spans, parameters: [first, ...options] }: CommandLine): CommandLine {
  const module = first?.name ?? "";
  return { spans, module, parameters: options.map((option) => ({ ...option, name: `${module}.${option.name}` })) };
}

function sourcesOf({ path, text }: SourceFile): Source[] {
  const slashed = path.replaceAll("\\", "/");
  const found: Source[] = [];
  for (const source of SOURCES) {
    if (!source.path.test(slashed) || source.mark?.test(text) === false) continue;
    found.push(source);
    if (!source.isSection) break;
  }
  return found;
}

function withinLimit(spans: readonly Span[]): Span[] {
  let length = 0;
  return spans.filter(({ start, end }, index) => (length += end - start + 1) <= MAX_COMMAND_LINE_LENGTH || index === 0);
}

/** One command line for each match in which a group took part. */
function each(file: SourceFile, pattern: RegExp): Span[][] {
  return [...file.text.matchAll(pattern)].flatMap((match) => {
    const group = match.indices?.slice(1).find(Boolean);
    return group ? [[file.span(...group)]] : [];
  });
}

/** What each `grubby --args` adds. Comments are matched too, so that a command inside one is skipped. */
function grubbyArguments(file: SourceFile): Span[][] {
  return each(
    file,
    /(?<!\S)#.*|\bgrubby\b(?:\\\r?\n|[^\n;|&#]){0,400}?[ \t]--args[= ](?:"([^"]*)|'([^']*)|([^\s;]+))/dg,
  );
}

/** tuned writes each `MODULE=OPTIONS` to modprobe.d. A leading `+r` only asks it to load the module again. */
function tunedModules(file: SourceFile): Span[][] {
  const line = String.raw`^\[(\w*)|^[ \t]*(${POWER_MODULES})[ \t]*=[ \t]*(?:\+r[ \t]*,?)?([^#\r\n]*)`;
  let section = "";
  return [...file.text.matchAll(new RegExp(line, "dgm"))].flatMap((match) => {
    section = match[1] ?? section;
    const [, , module, options] = match.indices ?? [];
    return section === "modules" && module && options ? [[file.span(...module), file.span(...options)]] : [];
  });
}

function loaderEntry(file: SourceFile): Span[][] {
  return [each(file, /^[ \t]*options[ \t]+(.*)/dgm).flat()];
}

/** A normal boot gets `GRUB_CMDLINE_LINUX` and then `GRUB_CMDLINE_LINUX_DEFAULT`; a replaced value stands alone. */
function grubDefaults(file: SourceFile): Span[][] {
  const assignment = /^[ \t]*(?:export )?(GRUB_CMDLINE_LINUX\w*)(\+?)=(?:"((?:[^"\\]|\\[^])*)|'([^']*)|(\S*))/dgm;
  const values = new Map<string, Span[]>();
  const replaced: Span[][] = [];
  for (const match of file.text.matchAll(assignment)) {
    const [whole, name = "", plus] = match;
    const span = file.span(...(match.indices?.slice(3).find(Boolean) ?? [0, 0]));
    const before = values.get(name) ?? [];
    if (plus === "+" || whole.includes(`$${name}`) || whole.includes(`\${${name}`)) {
      before.push(span);
      values.set(name, before);
    } else {
      replaced.push(before);
      values.set(name, [span]);
    }
  }
  const normal = ["GRUB_CMDLINE_LINUX", "GRUB_CMDLINE_LINUX_DEFAULT"];
  const others = [...values].filter(([name]) => !normal.includes(name)).map(([, spans]) => spans);
  return [...replaced, ...others, normal.flatMap((name) => values.get(name) ?? [])];
}

function unescaped(raw: Excerpt): Excerpt {
  return rewritten(raw, /\\(?:\r?\n|["\\nt])/g, (escape) => {
    if (escape.text.endsWith("\n")) return EMPTY;
    return /[nt]/.test(escape.text) ? { text: " ", offsets: escape.offsets.slice(1) } : sliced(escape, 1);
  });
}
