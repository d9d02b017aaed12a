// Valid queries without `@nonreactive`, full of what a plan has to work out: fragments that overlap, aliases,
// arguments, conditions and abstract types.
import { getNamedType, type GraphQLSchema, isAbstractType, isLeafType, isObjectType } from "graphql";
import { randomFrom } from "./random.js";

const KEYS = ["id", "login"];
const VALUES = { Boolean: ["true", "$flag"], Int: ["0", "1"] };

export function generateQuery(schema: GraphQLSchema, name: string, seed: number): string {
  const random = randomFrom(seed);
  const fragments: { type: any; name: string; text: string }[] = [];

  const condition = () => (random.chance(0.12) ? ` @${random.pick(["skip", "include"])}(if: $flag)` : "");

  function field(definition: any, depth: number): string {
    const type = getNamedType(definition.type);
    const argument =
      definition.args.length > 0 &&
      definition.name !== "filtered" &&
      random.chance(0.5) &&
      random.pick<any>(definition.args);
    const value: string = argument && random.pick(VALUES[argument.type.name]);
    // One key always stands for the same field and arguments, so that the query stays valid.
    const alias = argument
      ? `${definition.name}_${value.replace("$", "")}: `
      : random.chance(0.12)
        ? `my_${definition.name}: `
        : "";
    const call = `${alias}${definition.name}${argument ? `(${argument.name}: ${value})` : ""}${condition()}`;
    return isLeafType(type) ? call : `${call} ${selections(type, depth - 1)}`;
  }

  function fragment(parent: any, depth: number): string {
    const related = Object.values(schema.getTypeMap()).filter(
      (type: any) =>
        type === parent ||
        (isAbstractType(parent) && isObjectType(type) && schema.isSubType(parent, type)) ||
        (isAbstractType(type) && isObjectType(parent) && schema.isSubType(type, parent)),
    );
    const type: any = random.pick(related);
    if (random.chance(0.4)) return `... on ${type.name}${condition()} ${selections(type, depth, false)}`;
    let named = random.chance(0.5) && fragments.find((candidate) => candidate.type === type);
    if (!named) {
      const text = selections(type, depth, random.chance(0.4));
      fragments.push((named = { type, name: `${name}_${fragments.length}`, text }));
    }
    return `...${named.name}${condition()}`;
  }

  function selections(type: any, depth: number, maySpread = true): string {
    const fields = Object.values<any>(type.getFields?.() ?? {}).filter(
      (definition) => depth > 0 || isLeafType(getNamedType(definition.type)),
    );
    const chosen = fields
      .filter(({ name: key }) => KEYS.includes(key) && random.chance(0.93))
      .map(({ name: key }) => key);
    for (let count = 1 + random.below(3); count > 0; count--) {
      const isFragment =
        fields.length === 0 ? isAbstractType(type) && fragments.length < 8 : random.chance(0.35);
      const selection =
        isFragment && (maySpread || fields.length === 0)
          ? fragment(type, depth)
          : fields.length > 0
            ? field(random.pick(fields), depth)
            : "__typename";
      chosen.splice(random.below(chosen.length + 1), 0, selection);
    }
    return `{ ${chosen.join(" ")} }`;
  }

  const body = selections(schema.getQueryType(), 3);
  const definitions = fragments.map((each) => `fragment ${each.name} on ${each.type.name} ${each.text}`);
  return [`query ${name}($flag: Boolean = true) ${body}`, ...definitions].join("\n");
}
