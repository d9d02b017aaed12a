//! The parser's type definitions and extensions. They are emitted whole, so they are parsed straight to JSON.

use super::ast::Value;
use super::lexer::Kind;
use super::node::{self, Entry, node};
use super::parser::{Parser, Variables, unexpected};
use super::{Parsed, fail};
use crate::json::{Json, list, text};

const DIRECTIVE_LOCATIONS: &str = "QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD \
    INLINE_FRAGMENT VARIABLE_DEFINITION SCHEMA SCALAR OBJECT FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION \
    ENUM ENUM_VALUE INPUT_OBJECT INPUT_FIELD_DEFINITION DIRECTIVE_DEFINITION";

impl Parser<'_> {
    pub fn type_system_definition(&mut self, description: Option<Value>) -> Parsed<Json> {
        let (kind, mut entries) = match self.token.keyword() {
            Some("directive") => ("Directive", self.directive_definition()?),
            Some("schema") => ("Schema", self.schema(true)?),
            _ => self.type_definition()?,
        };
        entries.insert(0, ("description", node::optional_value(description)));
        Ok(node(&format!("{kind}Definition"), &entries))
    }

    pub fn type_system_extension(&mut self) -> Parsed<Json> {
        self.advance()?;
        let (kind, entries) = match self.token.keyword() {
            Some("schema") => ("Schema", self.schema(false)?),
            _ => self.type_definition()?,
        };
        let adds_nothing = entries.iter().all(|(key, json)| *key == "name" || json == "[]");
        if adds_nothing { unexpected(&self.token) } else { Ok(node(&format!("{kind}Extension"), &entries)) }
    }

    fn schema(&mut self, needs_operations: bool) -> Parsed<Vec<Entry>> {
        self.advance()?;
        let directives = self.directives_entry()?;
        let has_operations = needs_operations || self.is_at(b'{');
        let operations = if has_operations { self.many(b"{}", Self::operation_type_definition)? } else { Vec::new() };
        Ok(vec![directives, ("operationTypes", list(operations))])
    }

    fn operation_type_definition(&mut self) -> Parsed<Json> {
        let operation = text(&self.token.value);
        self.operation_type()?;
        self.expect(b':')?;
        Ok(node("OperationTypeDefinition", &[("operation", operation), ("type", self.named_type()?)]))
    }

    /// What a type's definition and its extension share, and the start of the name of their kind.
    fn type_definition(&mut self) -> Parsed<(&'static str, Vec<Entry>)> {
        let kind = match self.token.keyword() {
            Some("scalar") => "ScalarType",
            Some("type") => "ObjectType",
            Some("interface") => "InterfaceType",
            Some("union") => "UnionType",
            Some("enum") => "EnumType",
            Some("input") => "InputObjectType",
            _ => return unexpected(&self.token),
        };
        let keyword = self.advance()?.value;
        let mut entries = vec![self.name_entry()?];
        if matches!(keyword.as_str(), "type" | "interface") {
            let implements = self.skip_keyword("implements")?;
            entries.push(("interfaces", self.named_types(implements, b'&')?));
        }
        entries.push(self.directives_entry()?);
        match keyword.as_str() {
            "type" | "interface" => entries.push(("fields", self.members(b"{}", Self::field_definition)?)),
            "input" => entries.push(("fields", self.members(b"{}", Self::input_value)?)),
            "enum" => entries.push(("values", self.members(b"{}", Self::enum_value)?)),
            "union" => {
                let has_members = self.skip(b'=')?;
                entries.push(("types", self.named_types(has_members, b'|')?));
            }
            _ => {}
        }
        Ok((kind, entries))
    }

    fn directive_definition(&mut self) -> Parsed<Vec<Entry>> {
        self.advance()?;
        self.expect(b'@')?;
        let mut entries = vec![
            self.name_entry()?,
            ("arguments", self.members(b"()", Self::input_value)?),
            ("directives", list([])),
            ("repeatable", self.skip_keyword("repeatable")?.to_string()),
        ];
        self.expect_keyword("on")?;
        entries.push(("locations", self.delimited(b'|', Self::directive_location)?));
        Ok(entries)
    }

    fn directive_location(&mut self) -> Parsed<Json> {
        let token = self.expect_token(Kind::Name)?;
        let is_known = DIRECTIVE_LOCATIONS.split(' ').any(|location| location == token.value);
        if is_known { Ok(node::name(&token.value)) } else { unexpected(&token) }
    }

    fn field_definition(&mut self) -> Parsed<Json> {
        let entries = [
            self.description_entry()?,
            self.name_entry()?,
            ("arguments", self.members(b"()", Self::input_value)?),
            ("type", node::type_reference(&self.annotation()?)),
            self.directives_entry()?,
        ];
        Ok(node("FieldDefinition", &entries))
    }

    fn input_value(&mut self) -> Parsed<Json> {
        let entries = [
            self.description_entry()?,
            self.name_entry()?,
            ("type", node::type_reference(&self.annotation()?)),
            ("defaultValue", node::optional_value(self.default_value()?)),
            self.directives_entry()?,
        ];
        Ok(node("InputValueDefinition", &entries))
    }

    fn enum_value(&mut self) -> Parsed<Json> {
        let description = self.description_entry()?;
        if matches!(self.token.value.as_str(), "true" | "false" | "null") {
            let found = self.token.describe();
            return fail(self.token.start, format!("{found} is reserved and cannot be used for an enum value."));
        }
        Ok(node("EnumValueDefinition", &[description, self.name_entry()?, self.directives_entry()?]))
    }

    fn members(&mut self, brackets: &[u8; 2], member: fn(&mut Self) -> Parsed<Json>) -> Parsed<Json> {
        self.optional_many(brackets, member).map(list)
    }

    fn delimited(&mut self, delimiter: u8, item: fn(&mut Self) -> Parsed<Json>) -> Parsed<Json> {
        self.skip(delimiter)?;
        let mut items = vec![item(self)?];
        while self.skip(delimiter)? {
            items.push(item(self)?);
        }
        Ok(list(items))
    }

    fn named_types(&mut self, are_present: bool, delimiter: u8) -> Parsed<Json> {
        if are_present { self.delimited(delimiter, Self::named_type) } else { Ok(list([])) }
    }

    fn named_type(&mut self) -> Parsed<Json> {
        Ok(node::named_type(&self.name()?))
    }

    fn name_entry(&mut self) -> Parsed<Entry> {
        Ok(("name", node::name(&self.name()?)))
    }

    fn description_entry(&mut self) -> Parsed<Entry> {
        Ok(("description", node::optional_value(self.description()?)))
    }

    fn directives_entry(&mut self) -> Parsed<Entry> {
        Ok(("directives", list(self.directives(Variables::Forbidden)?.iter().map(node::directive))))
    }
}
