// Every fragment of the app, by name.
import type { DefinitionNode, FragmentDefinitionNode } from "graphql";
import { bodyText } from "../../compiler/fragments/registry.js";
import type { App, AppDocument } from "../app.js";

export const fragmentsAmong = (definitions: readonly DefinitionNode[]): FragmentDefinitionNode[] =>
  definitions.filter((node) => node.kind === "FragmentDefinition");

export class FragmentSet {
  /** One definition for each different body; registered ones first. */
  readonly bodies = new Map<string, FragmentDefinitionNode[]>();
  readonly #app: App;

  constructor(app: App) {
    this.#app = app;
    const registered = [...app.registry.bodies.values()].flat().map(({ node }) => node);
    const linked = app.documents.flatMap(({ document }) => fragmentsAmong(document.definitions));
    const seen = new Set<string>();
    for (const node of [...registered, ...linked]) {
      if (seen.has(bodyText(node))) continue;
      seen.add(bodyText(node));
      this.bodies.set(node.name.value, [...(this.bodies.get(node.name.value) ?? []), node]);
    }
  }

  /** What a spread means outside any document: the registered fragment, or else the only one of that name. */
  shared(name: string): FragmentDefinitionNode | undefined {
    const candidates = this.#app.registry.bodies.get(name)?.map(({ node }) => node) ?? this.bodies.get(name);
    return candidates?.length === 1 ? candidates[0] : undefined;
  }

  lookUpFor({ document }: AppDocument): (name: string) => FragmentDefinitionNode | undefined {
    const local = new Map(fragmentsAmong(document.definitions).map((node) => [node.name.value, node]));
    return (name) => local.get(name) ?? this.shared(name);
  }
}
