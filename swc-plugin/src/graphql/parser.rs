//! Steps through tokens, and parses what operations and type definitions share.

use super::ast::{Definition, DefinitionKind, Directive, Pair, Type, Value};
use super::lexer::{Kind, Lexer, Token};
use super::{Parsed, fail};
use std::mem;

/// Recurses as deep as the text nests, which the caller must bound.
pub fn parse(text: &[u16]) -> Parsed<Vec<Definition>> {
    let lexer = Lexer(text);
    let mut parser = Parser { lexer, token: lexer.token_from(0)?, previous_end: 0 };
    let mut definitions = Vec::new();
    loop {
        let start = parser.token.start;
        let kind = parser.definition()?;
        definitions.push(Definition { range: start..parser.previous_end, kind });
        if parser.token.kind == Kind::End {
            return Ok(definitions);
        }
    }
}

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token,
    previous_end: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Variables {
    Allowed,
    Forbidden,
}

pub fn unexpected<T>(token: &Token) -> Parsed<T> {
    fail(token.start, format!("Unexpected {}.", token.describe()))
}

impl Parser<'_> {
    pub fn lookahead(&self) -> Parsed<Token> {
        self.lexer.token_from(self.token.end)
    }

    /// Returns the token that it steps past.
    pub fn advance(&mut self) -> Parsed<Token> {
        let next = self.lookahead()?;
        self.previous_end = self.token.end;
        Ok(mem::replace(&mut self.token, next))
    }

    pub fn is_at(&self, punctuator: u8) -> bool {
        self.token.kind == Kind::Punctuator(punctuator)
    }

    fn skip_if(&mut self, matches: bool) -> Parsed<bool> {
        if matches {
            self.advance()?;
        }
        Ok(matches)
    }

    pub fn skip(&mut self, punctuator: u8) -> Parsed<bool> {
        self.skip_if(self.is_at(punctuator))
    }

    pub fn skip_keyword(&mut self, keyword: &str) -> Parsed<bool> {
        self.skip_if(self.token.keyword() == Some(keyword))
    }

    fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        fail(self.token.start, format!("Expected {wanted}, found {}.", self.token.describe()))
    }

    pub fn expect_token(&mut self, kind: Kind) -> Parsed<Token> {
        if self.token.kind == kind { self.advance() } else { self.expected(&kind.describe()) }
    }

    pub fn expect(&mut self, punctuator: u8) -> Parsed<()> {
        self.expect_token(Kind::Punctuator(punctuator)).map(drop)
    }

    pub fn expect_keyword(&mut self, keyword: &str) -> Parsed<()> {
        if self.skip_keyword(keyword)? { Ok(()) } else { self.expected(&format!("\"{keyword}\"")) }
    }

    pub fn name(&mut self) -> Parsed<String> {
        Ok(self.expect_token(Kind::Name)?.value)
    }

    /// Any number of items, and then `close`.
    fn until<T>(&mut self, close: u8, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.skip(close)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// One item or more, in brackets.
    pub fn many<T>(&mut self, &[open, close]: &[u8; 2], item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect(open)?;
        let mut items = vec![item(self)?];
        while !self.skip(close)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn optional_many<T>(&mut self, brackets: &[u8; 2], item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.is_at(brackets[0]) { self.many(brackets, item) } else { Ok(Vec::new()) }
    }

    fn definition(&mut self) -> Parsed<DefinitionKind> {
        if self.is_at(b'{') {
            return self.shorthand_query().map(DefinitionKind::Operation);
        }
        let start = self.token.start;
        let description = self.description()?;
        let is_described = description.is_some();
        match self.token.keyword() {
            Some("query" | "mutation" | "subscription") => self.operation(description).map(DefinitionKind::Operation),
            Some("fragment") => self.fragment(description).map(DefinitionKind::Fragment),
            Some("schema" | "scalar" | "type" | "interface" | "union" | "enum" | "input" | "directive") => {
                self.type_system_definition(description).map(DefinitionKind::TypeSystem)
            }
            Some(_) if is_described => {
                fail(start, "Unexpected description, only GraphQL definitions support descriptions.")
            }
            Some("extend") => self.type_system_extension().map(DefinitionKind::TypeSystem),
            None if is_described && self.is_at(b'{') => {
                fail(start, "Unexpected description, descriptions are not supported on shorthand queries.")
            }
            _ => unexpected(&self.token),
        }
    }

    pub fn description(&mut self) -> Parsed<Option<Value>> {
        let is_string = matches!(self.token.kind, Kind::String | Kind::BlockString);
        is_string.then(|| self.value(Variables::Forbidden)).transpose()
    }

    pub fn default_value(&mut self) -> Parsed<Option<Value>> {
        self.skip(b'=')?.then(|| self.value(Variables::Forbidden)).transpose()
    }

    fn value(&mut self, variables: Variables) -> Parsed<Value> {
        Ok(match self.token.kind {
            Kind::Int => Value::Int(self.advance()?.value),
            Kind::Float => Value::Float(self.advance()?.value),
            Kind::String => Value::String(self.advance()?.value),
            Kind::BlockString => Value::BlockString(self.advance()?.value),
            Kind::Name => match self.name()? {
                name if name == "true" || name == "false" => Value::Boolean(name == "true"),
                name if name == "null" => Value::Null,
                name => Value::Enum(name),
            },
            Kind::Punctuator(b'[') => {
                self.advance()?;
                Value::List(self.until(b']', |parser| parser.value(variables))?)
            }
            Kind::Punctuator(b'{') => {
                self.advance()?;
                Value::Object(self.until(b'}', |parser| parser.pair(variables))?)
            }
            Kind::Punctuator(b'$') => {
                let dollar = self.advance()?;
                match (variables, self.token.keyword()) {
                    (Variables::Allowed, _) => Value::Variable(self.name()?),
                    (_, Some(name)) => {
                        return fail(dollar.start, format!("Unexpected variable \"${name}\" in constant value."));
                    }
                    (_, None) => return unexpected(&dollar),
                }
            }
            _ => return unexpected(&self.token),
        })
    }

    fn pair(&mut self, variables: Variables) -> Parsed<Pair> {
        let name = self.name()?;
        self.expect(b':')?;
        Ok((name, self.value(variables)?))
    }

    pub fn arguments(&mut self, variables: Variables) -> Parsed<Vec<Pair>> {
        self.optional_many(b"()", |parser| parser.pair(variables))
    }

    pub fn directives(&mut self, variables: Variables) -> Parsed<Vec<Directive>> {
        let mut directives = Vec::new();
        while self.skip(b'@')? {
            directives.push(Directive { name: self.name()?, arguments: self.arguments(variables)? });
        }
        Ok(directives)
    }

    /// A colon and a type.
    pub fn annotation(&mut self) -> Parsed<Type> {
        self.expect(b':')?;
        self.type_reference()
    }

    fn type_reference(&mut self) -> Parsed<Type> {
        let nullable = if self.skip(b'[')? {
            let item = self.type_reference()?;
            self.expect(b']')?;
            Type::List(Box::new(item))
        } else {
            Type::Named(self.name()?)
        };
        Ok(if self.skip(b'!')? { Type::NonNull(Box::new(nullable)) } else { nullable })
    }
}
