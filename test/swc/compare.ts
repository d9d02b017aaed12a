import { transformSync } from "@swc/core";
import type { Options } from "../../compiler/options.js";
import { babelHost } from "../support/babel.js";
import { swcConfig, swcHost } from "./host.js";

/** One layout for any host's code, with a count of our pure marks in place of comments. */
function reprint(file: string, code: string): string {
  const config = swcConfig(file, {}, { plugins: [] });
  const options = { ...config, minify: true };
  const marks = code.match(/\/\*#__PURE__\*\/\s*(_gqlAot|_gqlGen|require)/g)?.length ?? 0;
  // A template literal reads either line break alike, and only SWC rewrites it.
  const reprinted = transformSync(code.replaceAll("\r\n", "\n"), options).code;
  return `${reprinted.replaceAll("/*#__PURE__*/", "")}\n${marks} pure marks`;
}

/** Of `file:line:column: gql-aot: ...`, less the white space and rules that SWC adds when it wraps lines. */
function diagnosticIn({ message }: Error): string {
  const text = /:\d+:\d+: gql-aot: [^]*?(?=\n\n[ >] +\d+ \||\n +,-)/.exec(message)?.[0];
  if (!text) throw new Error(`Not a diagnostic: ${message}`);
  return text.replace(/[\s|]/g, "");
}

/** What Babel and SWC make of a module: its whole code, or the diagnostic. */
export function throughBothHosts(file: string, code: string, options: Options = {}) {
  const [babel, swc] = [babelHost, swcHost].map((host) => {
    let compiled: string;
    try {
      compiled = host.compile(file, code, options);
    } catch (error) {
      return { diagnostic: diagnosticIn(error as Error) };
    }
    return { code: reprint(file, compiled) };
  });
  return { babel: babel!, swc: swc! };
}

/** Text as a template literal spells it. */
export const inTemplate = (text: string) => text.replace(/[\\`]|\$(?=\{)/g, "\\$&").replaceAll("\r", "\\r");
