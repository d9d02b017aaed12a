//! The parser's operations and fragments.

use super::Parsed;
use super::ast::{Fragment, Operation, OperationType, Selection, SelectionKind, Value, Variable};
use super::lexer::Kind;
use super::parser::{Parser, Variables, unexpected};

impl Parser<'_> {
    pub fn shorthand_query(&mut self) -> Parsed<Operation> {
        Ok(Operation { selections: self.selection_set()?, ..Operation::default() })
    }

    pub fn operation(&mut self, description: Option<Value>) -> Parsed<Operation> {
        Ok(Operation {
            description,
            operation_type: self.operation_type()?,
            name: (self.token.kind == Kind::Name).then(|| self.name()).transpose()?,
            variables: self.optional_many(b"()", Self::variable)?,
            directives: self.directives(Variables::Allowed)?,
            selections: self.selection_set()?,
        })
    }

    pub fn operation_type(&mut self) -> Parsed<OperationType> {
        let token = self.expect_token(Kind::Name)?;
        match token.value.as_str() {
            "query" => Ok(OperationType::Query),
            "mutation" => Ok(OperationType::Mutation),
            "subscription" => Ok(OperationType::Subscription),
            _ => unexpected(&token),
        }
    }

    pub fn fragment(&mut self, description: Option<Value>) -> Parsed<Fragment> {
        self.expect_keyword("fragment")?;
        if self.token.value == "on" {
            return unexpected(&self.token);
        }
        let name = self.name()?;
        self.expect_keyword("on")?;
        Ok(Fragment {
            description,
            name,
            type_condition: self.name()?,
            directives: self.directives(Variables::Allowed)?,
            selections: self.selection_set()?,
        })
    }

    fn variable(&mut self) -> Parsed<Variable> {
        let description = self.description()?;
        self.expect(b'$')?;
        Ok(Variable {
            description,
            name: self.name()?,
            type_reference: self.annotation()?,
            default_value: self.default_value()?,
            directives: self.directives(Variables::Forbidden)?,
        })
    }

    fn selection_set(&mut self) -> Parsed<Vec<Selection>> {
        self.many(b"{}", Self::selection)
    }

    fn selection(&mut self) -> Parsed<Selection> {
        let kind = if self.token.kind == Kind::Spread { self.spread_or_inline()? } else { self.field()? };
        let directives = self.directives(Variables::Allowed)?;
        let has_selections = match kind {
            SelectionKind::Field { .. } => self.is_at(b'{'),
            SelectionKind::Spread { .. } => false,
            SelectionKind::Inline { .. } => true,
        };
        let selections = if has_selections { self.selection_set()? } else { Vec::new() };
        Ok(Selection { kind, directives, selections })
    }

    fn field(&mut self) -> Parsed<SelectionKind> {
        let first = self.name()?;
        let (alias, name) = if self.skip(b':')? { (Some(first), self.name()?) } else { (None, first) };
        Ok(SelectionKind::Field { alias, name, arguments: self.arguments(Variables::Allowed)? })
    }

    fn spread_or_inline(&mut self) -> Parsed<SelectionKind> {
        self.advance()?;
        Ok(if self.skip_keyword("on")? {
            SelectionKind::Inline { type_condition: Some(self.name()?) }
        } else if self.token.kind == Kind::Name {
            SelectionKind::Spread { name: self.name()? }
        } else {
            SelectionKind::Inline { type_condition: None }
        })
    }
}
