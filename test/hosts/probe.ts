// The app that every host runs to show whether it has one Apollo Client. Two copies share no reactive variables.

/** The ways in which an app names Apollo Client. Version 3 has no export map, so they may lead to different builds. */
export const ROOT = "@apollo/client";
export const FOLDER = "@apollo/client/core";
export const FILE = "@apollo/client/core/index.js";

export const APOLLO_3 = "3.14.1";
export const APOLLO_4 = "4.3.8";
export const BOTH_APOLLOS = [APOLLO_3, APOLLO_4];

export const apolloPackages = (version: string): string[] => [
  `@apollo/client@${version}`,
  "graphql@16",
  ...(version.startsWith("4.") ? ["rxjs@7"] : []),
];

/** Its text goes into the app, so it may use nothing from this file. */
async function probe(namespace, ours): Promise<string> {
  const { ApolloClient, ApolloLink, InMemoryCache, gql, makeVar } = namespace.default || namespace;

  async function watch(makeCache) {
    const warnings: string[] = [];
    const { warn } = console;
    console.warn = (message) => String(message).includes("gql-aot") && warnings.push(message);
    const theme = makeVar("light");
    const cache = makeCache({ typePolicies: { Query: { fields: { theme: { read: () => theme() } } } } });
    cache.restore({ ROOT_QUERY: { __typename: "Query" } });
    const client = new ApolloClient({ cache, link: ApolloLink.empty() });
    let shown;
    async function shows(value) {
      for (let tries = 0; tries < 30; tries++) {
        if (shown === value) return;
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    }
    // Two queries, of which only the first may bring a warning.
    const subscriptions = ["One", "Two"].map((name) =>
      client
        .watchQuery({ query: gql(`query ${name} { theme }`), fetchPolicy: "cache-only" })
        .subscribe(({ data }) => (shown = data && data.theme)),
    );
    await shows("light");
    theme("dark");
    await shows("dark");
    // It throws for a cache from another copy of our own code.
    const isFast = ours.explain && ours.explain(cache).every(({ servedBy }) => servedBy.length > 0);
    for (const subscription of subscriptions) subscription.unsubscribe();
    client.stop();
    console.warn = warn;
    return { shown, warnings, isFast, isAppsClass: cache instanceof InMemoryCache };
  }

  const report: any = { accelerate: await watch((config) => ours.accelerate(new InMemoryCache(config))) };
  if (ours.SkipMaskCache) {
    report.SkipMaskCache = await watch((config) => new ours.SkipMaskCache(config));
    report.areOthersApps = [
      new ours.VerifyingCache() instanceof InMemoryCache,
      ours.stripDirectivesLink() instanceof ApolloLink,
    ];
  }
  if ("usePages" in ours) report.hook = typeof ours.usePages;
  // Safe in HTML and in any log.
  return `PROBE(${encodeURIComponent(JSON.stringify(report))})`;
}

const ENTRIES = {
  "gql-aot/cache": ["accelerate"],
  "gql-aot/cache/diagnostics": ["explain"],
  "gql-aot/apollo": ["SkipMaskCache", "stripDirectivesLink"],
  "gql-aot/apollo/diagnostics": ["VerifyingCache"],
  "gql-aot/react": ["usePages"],
};
type Entry = keyof typeof ENTRIES;

export const WITHOUT_APOLLO: Entry[] = ["gql-aot/cache", "gql-aot/cache/diagnostics"];
export const BOTH_FORMS: Entry[] = [...WITHOUT_APOLLO, "gql-aot/apollo", "gql-aot/apollo/diagnostics"];
export const WITH_HOOK: Entry[] = [...BOTH_FORMS, "gql-aot/react"];

interface ProbeOptions {
  entries?: Entry[];
  commonjs?: boolean;
}

/** A module that exports `report`, which probes once and promises the text that `outcomeIn` reads. */
export function probeModule(apollo: string, { entries = BOTH_FORMS, commonjs }: ProbeOptions = {}): string {
  const load = (names: string, from: string) =>
    commonjs
      ? `const ${names.replace("* as ", "")} = require("${from}");`
      : `import ${names} from "${from}";`;
  return [
    // Ours come first, when it is hardest to tell what the app has.
    ...entries.map((entry) => load(`{ ${ENTRIES[entry]} }`, entry)),
    load("* as apollo", apollo),
    probe,
    "let probing;",
    `const report = () => probing || (probing = probe(apollo, { ${entries.flatMap((entry) => ENTRIES[entry])} }));`,
    commonjs ? "exports.report = report;" : "export { report };",
  ].join("\n");
}

export const probeScript = (apollo: string, options?: ProbeOptions): string =>
  `${probeModule(apollo, options)}\nreport().then(console.log);`;

function outcomeOf({ shown, warnings, isFast, isAppsClass }): string {
  if (shown === "dark" && isAppsClass) {
    const told = warnings.filter((warning: string) => !warning.includes("stays a plain InMemoryCache"));
    if (told.length === 0) return isFast === false ? "updates, without layers" : "updates";
  }
  if (shown === "light" && !isAppsClass && warnings.length === 1 && warnings[0].includes("accelerate(")) {
    return "warns";
  }
  return `wrong: ${JSON.stringify({ shown, warnings, isAppsClass })}`;
}

/** What each form of the cache did, from any text that holds a report. */
export function outcomeIn(text: string): Record<string, string> {
  const encoded = /PROBE\((%7B[^\s"<]*%7D)\)/.exec(text)?.[1];
  if (!encoded) throw new Error(`The probe did not report:\n${text}`);
  const { accelerate, SkipMaskCache, areOthersApps, hook } = JSON.parse(decodeURIComponent(encoded));
  if (hook && hook !== "function") throw new Error(`usePages is ${hook}.`);
  if (!SkipMaskCache) return { accelerate: outcomeOf(accelerate) };
  if (areOthersApps.includes(!SkipMaskCache.isAppsClass))
    throw new Error("Our entries chose different copies.");
  return { accelerate: outcomeOf(accelerate), SkipMaskCache: outcomeOf(SkipMaskCache) };
}

export const ONE_COPY = { accelerate: "updates", SkipMaskCache: "updates" };
/** `SkipMaskCache` extends another build than the app's, and says so once. */
export const TWO_COPIES = { accelerate: "updates", SkipMaskCache: "warns" };
export const ACCELERATED = { accelerate: "updates" };
