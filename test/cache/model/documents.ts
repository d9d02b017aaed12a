import type { DocumentNode } from "graphql";

export type Tag = (strings: TemplateStringsArray, ...holes: DocumentNode[]) => DocumentNode;

/** One query for each shape that the cache has to skip changes in, or has to leave alone. */
export function documents(gql: Tag) {
  const row = gql`fragment RowView on Row { id title done owner { login name } meta { note } tags }`;
  const local = gql`fragment RowLocal on Row { id title ownerName @client selected @client checked @client }`;
  const note = gql`fragment NoteView on Note { id text }`;
  const list = gql`fragment ListView on Query { rows { id ...RowView } } ${row}`;
  const quiet = gql`fragment RowQuiet on Row @nonreactive { title owner { login name } }`;
  const board = gql`
    fragment BoardView on Board { id name columns { name cards { id ...RowView @nonreactive } } } ${row}
  `;

  const queries = {
    spread: gql`query Spread($done: Boolean) { rows(done: $done) { id ...RowView @nonreactive } } ${row}`,
    mixed: gql`query Mixed { me { login name } rows { id rank ...RowView @nonreactive } } ${row}`,
    fields: gql`query Fields { rows { id done title @nonreactive meta @nonreactive { note } owner { login name @nonreactive } } }`,
    wholeList: gql`query WholeList { me { login } items: rows @nonreactive { id title done } }`,
    definition: gql`query Definition { rows { id ...RowQuiet } } ${quiet}`,
    noDirective: gql`query NoDirective { rows { id rank ...RowView } } ${row}`,
    rootSpread: gql`query RootSpread { ...ListView } ${list}`,
    unmasked: gql`query Unmasked { rows { id ...RowView @unmask ...RowLocal } } ${row} ${local}`,
    migrating: gql`query Migrating { rows { id ...RowView @unmask(mode: "migrate") @nonreactive } } ${row}`,
    local: gql`query Local { rows { id ...RowLocal @nonreactive } } ${local}`,
    localReactive: gql`query LocalReactive { selection @client rows { id ownerName @client title @nonreactive } }`,
    writingRead: gql`query WritingRead { rows { id title @nonreactive badge @client { id seen } } }`,
    forced: gql`query Forced { calls @client(always: true) rows { id title @nonreactive } }`,
    conditional: gql`
      query Conditional($flag: Boolean = true) {
        rows { id title @include(if: $flag) done @skip(if: $flag) ...RowView @nonreactive }
      }
      ${row}
    `,
    conditionalSpread: gql`
      query ConditionalSpread($flag: Boolean = true) {
        rows { id title @skip(if: $flag) ...RowView @include(if: $flag) @nonreactive }
      }
      ${row}
    `,
    paged: gql`query Paged($offset: Int = 0) { paged(offset: $offset) { id ...RowView @nonreactive } } ${row}`,
    keyFields: gql`query KeyFields { users { login name @nonreactive } }`,
    withoutIds: gql`query WithoutIds { page { edges { cursor @nonreactive node { id title @nonreactive } } } }`,
    partlyMasked: gql`query PartlyMasked { rows { id title @nonreactive ...RowView } } ${row}`,
    interface: gql`
      query Interface { feed { ... on Node { id ...NodeView @nonreactive } } }
      fragment NodeView on Node { ... on Row { title } ... on Note { text } }
    `,
    nested: gql`query Nested { board { ...BoardView @unmask } } ${board}`,
    grid: gql`query Grid { grid { id done ...RowView @nonreactive } } ${row}`,
    union: gql`
      query Union { feed { ... on Row { id ...RowView @nonreactive } ... on Note { id ...NoteView } } }
      ${row} ${note}
    `,
    sharedKey: gql`query SharedKey { feed { ... on Node { id } ... on Row { label: title @nonreactive } ... on Note { label: text } } }`,
    connection: gql`query Connection { page { total edges { cursor node { id ...RowView @nonreactive } } } } ${row}`,
    single: gql`query Single { pinned { id ...RowView @nonreactive } } ${row}`,
    twice: gql`query Twice { rows { id done } rows @nonreactive { id title } }`,
    twoPlaces: gql`query TwoPlaces { pinned { ...RowView @unmask } rows { id ...RowView @nonreactive } } ${row}`,
    deferred: gql`query Deferred { rows { id ... @defer { ...RowView @nonreactive } } } ${row}`,
    filtered: gql`query Filtered($filter: Filter, $offset: Int) { filtered(filter: $filter, offset: $offset) { id title done @nonreactive } }`,
    rootName: gql`query RootName { __typename selection @client me { login name @nonreactive } }`,
    spelledOut: gql`query SpelledOut { rows { __typename id rank tags title @nonreactive } }`,
    appValues: gql`query AppValues { rows { id title @nonreactive labels @client since @client settings @client { theme sizes } } }`,
    overlapping: gql`query Overlapping { rows { id rank tags link @client title @nonreactive } rows { id } }`,
    appList: gql`query AppList { basket @client { id title done @nonreactive } rows { id } }`,
    nestedRead: gql`query NestedRead { rows { id ownerCard @client title @nonreactive owner { login } } }`,
    byState: gql`query ByState($done: Boolean = true) { rows(done: $done) { id title } }`,
    registered: gql`query Registered { rows { id ...Shared @nonreactive } }`,
  };

  return {
    queries,
    row,
    note,
    board,
    watchedFragments: [row, local, quiet],
    registered: [gql`fragment Shared on Row { title }`, gql`fragment Shared on Row { title done rank }`],
    user: gql`fragment UserView on User { login name }`,
    edited: gql`subscription Edited { edited { id title } }`,
    edit: gql`mutation Edit($id: ID!, $title: String) { edit(id: $id, title: $title) { id title } }`,
  };
}

export type Documents = ReturnType<typeof documents>;
export type QueryName = keyof Documents["queries"];
