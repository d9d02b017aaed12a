// Which hosts can load the Wasm plugin. SWC's syntax tree is its plugin interface, and it changes between releases.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const HOSTS = {
  "@swc/core": {
    tested: "1.16",
    bundledBy: ["@swc/jest", "@vitejs/plugin-react-swc"],
    instead: '"gql-aot/babel", or the plugin for your bundler, such as "gql-aot/vite"',
  },
  "@rspack/core": { tested: "2.3", bundledBy: ["@rsbuild/core"], instead: '"gql-aot/rspack"' },
};

type HostName = keyof typeof HOSTS;
const HOST_NAMES = Object.keys(HOSTS) as HostName[];

/** The package that will load the plugin, or `"any"` to skip the check. */
export type Host = HostName | "any";

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The versions that the project can load, itself or through a tool that brings its own copy. */
function installedVersions(name: HostName, cwd: string): string[] {
  const project = join(cwd, "package.json");
  const tools = HOSTS[name].bundledBy.flatMap((tool) => resolveFrom(project, tool) ?? []);
  return [project, ...tools]
    .flatMap((user) => resolveFrom(user, `${name}/package.json`) ?? [])
    .map((manifest) => (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version);
}

const SKIP_CHECK = 'To try it anyway, pass { host: "any" }.';

/** Throws unless `host` is installed in a tested version. Without `host`, that must hold of each that is installed. */
export function checkHost(host: unknown, cwd: string): void {
  if (host === "any") return;
  const names = HOST_NAMES.filter((name) => host === undefined || host === name);
  if (names.length === 0) {
    throw new Error('gql-aot: The option "host" must be "@swc/core", "@rspack/core" or "any".');
  }
  const installed = names.flatMap((name) =>
    installedVersions(name, cwd).map((version) => ({ name, version })),
  );
  if (installed.length === 0) {
    throw new Error(
      `gql-aot: Cannot find ${names.join(" or ")} from ${cwd}, to check that it can load the Wasm plugin. ` +
        `For Next.js, use withGqlAot from "gql-aot/next". ${SKIP_CHECK}`,
    );
  }
  for (const { name, version } of installed) {
    const { tested, instead } = HOSTS[name];
    if (version.startsWith(`${tested}.`)) continue;
    const other = installed.find((candidate) => candidate.name !== name)?.name;
    throw new Error(
      `gql-aot: The Wasm plugin is tested with ${name} ${tested}.x, and this project has ${version}. ` +
        `Install ${name}@${tested}, or use ${instead}, which works with any version. ` +
        (other ? `If it is ${other} that loads the plugin, pass { host: "${other}" }. ` : "") +
        SKIP_CHECK,
    );
  }
}
