import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import type { RuleDescription, Severity } from "../../rules/rule";
import { jsonText } from "../terminal";
import type { Diagnostic, Place } from "../../features/diagnostic";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", info: "note", hint: "note" };
const SOURCE_ROOT = "%SRCROOT%";

/** A SARIF 2.1.0 log that describes the rules that it uses. Relative paths start at `root`. */
export function formatSarif(
  diagnostics: readonly Diagnostic[],
  rules: readonly RuleDescription[],
  root: string,
): string {
  const run = {
    tool: {
      driver: {
        name: "kwatt",
        version,
        rules: rules.map(({ code, severity, summary, explanation }) => ({
          id: code,
          shortDescription: { text: literal(summary) },
          help: { text: literal(explanation), markdown: literal(explanation) },
          defaultConfiguration: { level: LEVELS[severity] },
        })),
      },
    },
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(root + sep).href } },
    columnKind: "utf16CodeUnits",
    results: diagnostics.map((diagnostic) => ({
      ruleId: diagnostic.code,
      level: LEVELS[diagnostic.severity],
      message: { text: literal(diagnostic.message) },
      locations: [locationOf(diagnostic)],
      relatedLocations: diagnostic.related.map((note, id) => ({
        id,
        ...locationOf(note),
        message: { text: literal(note.message) },
      })),
    })),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return jsonText(log);
}

/** A single brace would start a placeholder. */
function literal(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

function locationOf({ file, line, column, endLine, endColumn }: Place): object {
  const artifactLocation = isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: SOURCE_ROOT };
  return {
    physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } },
  };
}
