// The list's documents. The peer imports this module, and our side what the compiler makes of it, so it holds no types.
import { gql } from "graphql-tag";

export const ROW = gql`fragment Row on Row { id title done }`;
export const NONREACTIVE_LIST = gql`query { rows { id ...Row @nonreactive } } ${ROW}`;
export const PLAIN_LIST = gql`query { rows { id ...Row } } ${ROW}`;
export const TWICE = gql`query { rows { id } rows { id ...Row @nonreactive } } ${ROW}`;
export const SAVE = gql`mutation ($row: RowInput) { save(row: $row) { ...Row } } ${ROW}`;
