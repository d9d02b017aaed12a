// Every fragment of the app, by name.
import type { DefinitionNode, FragmentDefinitionNode } from "graphql";
import { bodyText } from "../../compiler/fragments/registry.js";
import type { App, AppDocument } from "../app.js";
import type { Generator } from "./generator/index.js";

export const fragmentsAmong = (definitions: readonly DefinitionNode[]): FragmentDefinitionNode[] =>
  definitions.filter((node) => node.kind === "FragmentDefinition");

export class FragmentSet {
  /** One definition for each different body; registered ones first. A generated copy gives way to its source. */
  readonly bodies = new Map<string, FragmentDefinitionNode[]>();
  readonly #app: App;

  constructor(app: App, { outputs }: Generator) {
    this.#app = app;
    const registered = [...app.registry.bodies.values()].flat().map(({ node }) => node);
    const linked = app.documents.flatMap(({ document }) => fragmentsAmong(document.definitions));
    const generated = new Set([...outputs].flatMap(({ own }) => own));
    const written = app.documents
      .flatMap(({ own }) => fragmentsAmong(own))
      .filter((node) => !generated.has(node));
    const writtenNames = new Set(written.map(({ name }) => name.value));
    const isCopy = (node: FragmentDefinitionNode): boolean =>
      generated.has(node) && writtenNames.has(node.name.value);
    const seen = new Set<string>();
    for (const node of [...registered, ...linked]) {
      if (isCopy(node) || seen.has(bodyText(node))) continue;
      seen.add(bodyText(node));
      this.bodies.set(node.name.value, [...(this.bodies.get(node.name.value) ?? []), node]);
    }
  }

  /** The only fragment of that name, as a generator finds it. */
  only(name: string): FragmentDefinitionNode | undefined {
    const [node, rival] = this.bodies.get(name) ?? [];
    return rival ? undefined : node;
  }

  /** What a spread means outside any document: the registered fragment, or else the only one of that name. */
  shared(name: string): FragmentDefinitionNode | undefined {
    const [body, rival] = this.#app.registry.bodies.get(name) ?? [];
    return rival ? undefined : (body?.node ?? this.only(name));
  }

  lookUpFor({ document }: AppDocument): (name: string) => FragmentDefinitionNode | undefined {
    const local = new Map(fragmentsAmong(document.definitions).map((node) => [node.name.value, node]));
    return (name) => local.get(name) ?? this.shared(name);
  }
}
