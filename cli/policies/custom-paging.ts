// The `paging` option, as source text, for a field that pages by number or by token. Such a field needs no policy.
import {
  getNamedType,
  getNullableType,
  isInputObjectType,
  isNonNullType,
  isScalarType,
  isUnionType,
  type GraphQLType,
} from "graphql";
import {
  argumentAt,
  cursorArguments,
  defaultOf,
  fieldsOf,
  HAS_MORE,
  hasConnectionList,
  isList,
  type Field,
} from "./shapes.js";

/** Stands for the response keys that lead to a nested field, which only the query knows. */
export const PATH = "<path>";

/** Names are matched in lower case and without underscores. */
const oneOf = (names: string): RegExp => new RegExp(`^(${names.replaceAll(" ", "|")})$`);
const plain = (name: string): string => name.replaceAll("_", "").toLowerCase();

const PAGE = oneOf("page page(number|num|no|index) currentpage");
const SIZE = oneOf("limit per (items|results|hits)?perpage page(size|limit) first take max(results|items)");
const VAGUE_SIZE = oneOf("size count");
/** Not `count`, which is as often the number of rows on this page. */
const TOTAL = oneOf("total total(count|items|results|elements|entries|records|docs) nbhits");
const PAGE_COUNT = oneOf("totalpages pages?count pages (num|nb|numberof)pages");
const TOKEN = oneOf("(next|page|nextpage|pagination|continuation)token continuation (next)?marker");
/** Unlike a token, these may also be the id or cursor of the last row. */
const POSITION = oneOf("(next|page|start|after)?cursor (start|starting)?after afterid");
/** In order of preference: beside a `nextCursor`, a `cursor` is that of the present page. */
const NEXT_TOKENS = [
  oneOf("next(page)?(token|cursor|marker) (end|last|after)cursor"),
  oneOf("(page|pagination|continuation)token continuation cursor marker after next"),
];
const ROWS = oneOf("items nodes edges results data rows content collection records entries hits docs");

const NUMBER = /Int$|^(Long|Float)$|Amount$/;
const TEXT = /^(String|ID|UUID)$|cursor|token/i;

/** From the paged field down to a field of its result. */
type Path = readonly Field[];

interface Result {
  rows: Path;
  hasSeveralLists: boolean;
  /** The fields beside the rows, and those of the objects beside them, such as `metadata.totalCount`. */
  others: Path[];
}

function isScalar({ type }: { type: GraphQLType }, ...names: RegExp[]): boolean {
  const named = getNamedType(type);
  return !isList(type) && isScalarType(named) && names.some((name) => name.test(named.name));
}

function resultOf(field: Field): Result | undefined {
  if (isList(field.type)) return { rows: [field], hasSeveralLists: false, others: [] };
  const type = getNamedType(field.type);
  // A union is usually a page or an error.
  const fields = (isUnionType(type) ? type.getTypes() : [type])
    .flatMap((member) => [...fieldsOf(member).values()])
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const lists = fields.filter((each) => isList(each.type));
  const rows =
    lists.find(({ name }) => ROWS.test(plain(name))) ??
    lists.find((each) => fieldsOf(getNamedType(each.type)).has("id")) ??
    lists[0];
  // An object with an id is an entity, whose totals are not those of the list.
  const nested = fields
    .filter((each) => !fieldsOf(each.type).has("id"))
    .flatMap((each) => [...fieldsOf(each.type).values()].map((inner) => [field, each, inner]));
  const others = [...fields.map((each) => [field, each]), ...nested];
  return rows && { rows: [field, rows], hasSeveralLists: lists.length > 1, others };
}

const findField = ({ others }: Result, name: RegExp, ...types: RegExp[]): Path | undefined =>
  others.find((path) => name.test(plain(path.at(-1)!.name)) && isScalar(path.at(-1)!, ...types));

/** With a dot if it is inside an input object. */
function findArgument(field: Field, name: RegExp, ...types: RegExp[]): string | undefined {
  return argumentPaths(field).find(
    (path) => name.test(plain(path.split(".").at(-1)!)) && isScalar(argumentAt(field, path)!, ...types),
  );
}

function argumentPaths(field: Field): string[] {
  const nested = field.args.flatMap(({ name, type }) => {
    const inner = getNullableType(type);
    return isInputObjectType(inner) ? Object.keys(inner.getFields()).map((key) => `${name}.${key}`) : [];
  });
  return [...field.args.map(({ name }) => name), ...nested];
}

/** `size` and `count` are as likely to be filters, so any other name wins. */
const sizeArgument = (field: Field): string | undefined =>
  findArgument(field, SIZE, NUMBER) ?? findArgument(field, VAGUE_SIZE, NUMBER);

const keysOf = (path: Path, prefix: string): string => `"${prefix}${path.map(({ name }) => name).join(".")}"`;

/** The expression that reads the field from `data`. */
const accessOf = (path: Path, prefix: string): string =>
  `data.${prefix}${path.map(({ name }, index) => (index > 0 ? dotAfter(path[index - 1]!) : "") + name).join("")}`;

const dotAfter = ({ type }: Field): string => (isNonNullType(type) ? "." : "?.");

function printOptions(options: Record<string, string | false | undefined>): string {
  const entries = Object.entries(options).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "";
}

function byNumber(field: Field, result: Result, prefix: string): string | undefined {
  const page =
    findArgument(field, PAGE, NUMBER) ?? argumentPaths(field).find((path) => /^pag\w+\.number$/.test(path));
  const size = sizeArgument(field);
  const pageCount = findField(result, PAGE_COUNT, NUMBER);
  const total = findField(result, TOTAL, NUMBER);
  // With nothing else, `footnotes(page: Int)` may well mean the page of a book.
  if (!page || !(size ?? pageCount ?? total)) return undefined;
  const options = printOptions({
    page: page !== "page" && `"${page}"`,
    size: size && `"${size}"`,
    firstPage: defaultOf(argumentAt(field, page)) === 0 && "0",
    // A count of pages is right even if the server caps the size, and a total is of no use without a size.
    pageCount: pageCount && keysOf(pageCount, prefix),
    total: !pageCount && size && total && keysOf(total, prefix),
    rows: result.hasSeveralLists && keysOf(result.rows, prefix),
  });
  return `pageNumbers(${options})`;
}

interface Token {
  /** The expression that gives it. */
  value: string;
  field: Field;
  /** What the schema cannot tell. */
  guess?: string;
}

function tokenInResult(result: Result, prefix: string): Token | undefined {
  const path = NEXT_TOKENS.map((name) => findField(result, name, TEXT, NUMBER)).find(Boolean);
  return path && { value: accessOf(path, prefix), field: path.at(-1)! };
}

function tokenInLastRow({ rows }: Result, prefix: string): Token | undefined {
  const list = rows.at(-1)!;
  const row = fieldsOf(getNamedType(list.type));
  const field = row.get("cursor") ?? row.get("id") ?? row.get("_id");
  const value = `${accessOf(rows, prefix)}${dotAfter(list)}at(-1)?.${field?.name}`;
  return field && { value, field, guess: `the last row's ${field.name}` };
}

function byToken(field: Field, result: Result, prefix: string): string | undefined {
  // A Relay connection is for `relayPagination`, even where that has to be assigned.
  if (cursorArguments(field) && hasConnectionList(field)) return undefined;
  const opaque = findArgument(field, TOKEN, TEXT);
  const argument = opaque ?? findArgument(field, POSITION, TEXT, NUMBER);
  if (!argument) return undefined;
  const [outer, inner] = argument.split(".") as [string, string?];
  const given = tokenInResult(result, prefix);
  const token = given ?? (opaque ? undefined : tokenInLastRow(result, prefix));
  // With nothing else, `after` may well be a date.
  if (plain(inner ?? outer).endsWith("after") && !given && !(token && sizeArgument(field))) return undefined;

  const value = token?.value ?? "<token>";
  const hasMore = result.others.find((path) => HAS_MORE.test(path.at(-1)!.name));
  // A cursor of 0 is not the end.
  const isPresent = token && isScalar(token.field, NUMBER) ? `${value} != null` : value;
  const condition = hasMore ? accessOf(hasMore, prefix) : isPresent;
  const next = inner
    ? `(data, variables) => ${condition} && { ${outer}: { ...variables.${outer}, ${inner}: ${value} } }`
    : `(data) => ${condition} && { ${outer}: ${value} }`;
  const options = printOptions({ next, rows: result.hasSeveralLists && keysOf(result.rows, prefix) });
  if (!token) return `${options} // <token> is where the result has the next page's ${inner ?? outer}`;
  return token.guess ? `${options} // if ${argument} takes ${token.guess}` : options;
}

export function pagingOption(field: Field, isRoot: boolean): string | undefined {
  const result = resultOf(field);
  const prefix = isRoot ? "" : `${PATH}.`;
  return result && (byNumber(field, result, prefix) ?? byToken(field, result, prefix));
}
