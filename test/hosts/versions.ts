// The table of docs/hosts.md. CI runs the first and last version of each host, and `npm run test:hosts` all of them.
import { readFileSync } from "node:fs";
import { checkoutFile } from "./install.js";

export const locked = (name: string): string =>
  JSON.parse(readFileSync(checkoutFile(`${name}/package.json`), "utf8")).version;

export const VERSIONS = {
  "Apollo Client": ["3.0.0", "3.4.17", "3.8.10", "3.9.11", "3.12.11", "3.14.1", "4.0.13", "4.3.8"],
  Vite: ["5.0.0", "5.4.21", "6.4.6", "7.3.8", locked("vite")],
  webpack: ["4.46.0", "5.75.0", "5.89.0", locked("webpack")],
  Rspack: ["1.0.0", locked("@rspack/core")],
  Rollup: ["3.2.0", "4.0.0", locked("rollup")],
  esbuild: ["0.17.0", "0.21.5", locked("esbuild")],
  Jest: ["27.0.6", "28.1.3", "29.7.0", locked("jest")],
  Metro: ["0.80.12", "0.81.5", "0.82.5", "0.83.8"],
  "Next.js": ["14.0.4", "14.2.35", "15.0.8", "15.2.9", "15.4.11", "15.5.31", "16.0.11", locked("next")],
};

/** @param always Versions between the ends that CI must run too. */
export function versionsOf(host: keyof typeof VERSIONS, ...always: string[]): string[] {
  const all = VERSIONS[host];
  if (isFullRun) return all;
  return all.filter((version) => [all[0], all.at(-1), ...always].includes(version));
}

export const majorOf = (version: string): number => Number.parseInt(version);

/** For hosts and set-ups that take too long for CI. */
export const isFullRun = !!process.env.ALL_VERSIONS;

const REACT_NATIVE = { "0.80": "0.73", "0.81": "0.76", "0.82": "0.79", "0.83": "0.81" };

export const reactNativeFor = (metro: string): string => REACT_NATIVE[metro.slice(0, 4)];
