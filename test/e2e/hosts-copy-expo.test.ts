// Expo sets Metro up in one way for a phone, and in another to render pages in Node.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { useApp, useTarball } from "../hosts/install.js";
import { apolloPackages, BOTH_APOLLOS, ONE_COPY, ROOT, WITH_HOOK } from "../hosts/probe.js";
import { outcomeIn, probeModule } from "../hosts/probe.js";
import { isFullRun } from "../hosts/versions.js";

/** As the SDK lists them. */
const PACKAGES = [
  "expo@54.0.38",
  "expo-router@6",
  "expo-constants@18",
  "expo-linking@8",
  "react@19.1.0",
  "react-dom@19.1.0",
  "react-native@0.81.5",
  "react-native-web@0.21",
  "react-native-safe-area-context@5.6",
  "react-native-screens@4.16",
];

const FILES = {
  "app.json": JSON.stringify({
    expo: { name: "app", slug: "app", web: { bundler: "metro", output: "static" } },
  }),
  "metro.config.js": `const config = require("expo/metro-config").getDefaultConfig(__dirname);
    config.resolver.useWatchman = false;
    config.cacheStores = ({ FileStore }) => [new FileStore({ root: __dirname + "/.expo/metro" })];
    // Static rendering cannot run the file that tslib has for Node's import, which Apollo Client 4 would get.
    config.resolver.resolveRequest = (context, name, platform) =>
      context.resolveRequest(context, name === "tslib" ? "tslib/tslib.es6.js" : name, platform);
    module.exports = require("gql-aot/metro").withGqlAot(config);`,
  "probe.js": probeModule(ROOT, { entries: WITH_HOOK }),
  // It uses nothing native, so Node can run its bundle.
  "phone.js": 'import { report } from "./probe.js"; report().then(console.log);',
  // Static rendering awaits only this function.
  "app/[page].js": `import { report } from "../probe.js";
    export async function generateStaticParams() { console.log(await report()); return [{ page: "one" }]; }
    export default function Page() { return <output>rendered</output>; }`,
};

const tarball = useTarball();

describe.runIf(isFullRun).each(BOTH_APOLLOS)("Expo, Apollo Client %s", (apollo) => {
  const app = useApp(tarball, [...PACKAGES, ...apolloPackages(apollo)], FILES);

  function exportApp(main: string, ...args: string[]): string {
    app().run("npm", "pkg", "set", `main=${main}`);
    return app().run(
      "env",
      "EXPO_NO_TELEMETRY=1",
      "EXPO_OFFLINE=1",
      "npx",
      "expo",
      "export",
      "--max-workers=1",
      ...args,
    );
  }

  test("for a phone", () => {
    exportApp("phone.js", "--platform=ios", "--no-bytecode");
    const [bundle] = globSync("dist/_expo/static/js/ios/*.js", { cwd: app().root });
    expect(outcomeIn(app().run("node", bundle!))).toEqual(ONE_COPY);
  });

  test("for the static web", () => {
    expect(outcomeIn(exportApp("expo-router/entry", "--platform=web"))).toEqual(ONE_COPY);
    expect(readFileSync(app().path("dist/one.html"), "utf8")).toContain("<output>rendered</output>");
  });
});
