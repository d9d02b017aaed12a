//! What becomes of one tag.

use super::bindings::VarScope;
use super::file_offset::file_offset;
use super::fold::Folder;
use super::scan::{Candidate, Content};
use super::syntax::{Kind, Node, Template};
use super::tag_binding::Tracer;
use super::text::{Text, total_length};
use crate::diagnostic::Diagnostic;
use crate::document::template::{CompiledTemplate, NotCompiled, check_length, compile_template};
use crate::file::File;
use crate::limits::MAX_CONSTANT_DEPTH;
use swc_core::common::Span;

pub struct CompiledTag {
    pub template: CompiledTemplate,
    /// Which of the template's expressions are evaluated at run time.
    pub holes: Vec<usize>,
    /// Whether any of them might hold text.
    pub may_hold_text: bool,
}

pub enum Failure {
    /// To be parsed at run time.
    Left(Diagnostic),
    Error(Diagnostic),
}

type Reason = (&'static str, &'static str);

const HOLE_INSIDE_DEFINITION: Reason = (
    "A hole inside a definition is not a string or number constant of this file.",
    "Use a GraphQL variable, a fragment or a same-file const.",
);
const HOLE_INSIDE_COMMENT: Reason = (
    "A hole stands in a GraphQL comment, which hides only the first line of its text.",
    "Delete the hole, or move it out of the comment.",
);
const FRAGMENT_VARIABLES: Reason =
    ("Fragment variables are experimental syntax.", "Declare the variables on the operation.");
const EMPTY: Reason =
    ("The tag holds no definition, so it throws when it runs.", "Write a document in it, or delete it.");
const COMPUTED_ARGUMENT: Reason =
    ("The argument of this call is not constant text.", "If the text is fixed, write it as a tagged template.");
const INVALID_ESCAPE: Reason =
    ("The template holds a backslash escape that JavaScript rejects.", "Double the backslash.");

fn at(offset: usize, (message, remedy): Reason) -> Diagnostic {
    Diagnostic::new(offset, message, remedy)
}

fn start_of(span: Span) -> usize {
    span.lo.0 as usize
}

/// A tag's text with its constant holes folded in, split at the others.
struct ReadTag<'a> {
    segments: Vec<Text>,
    holes: Vec<(usize, &'a Node)>,
}

pub struct TagCompiler<'a> {
    tracer: Tracer<'a>,
    folder: Folder<'a>,
    file: &'a File<'a>,
}

impl<'a> TagCompiler<'a> {
    pub fn new(tracer: Tracer<'a>, file: &'a File) -> Self {
        Self { tracer, folder: Folder::new(tracer.bindings), file }
    }

    /// Whether a hole is sure to hold a document or blank text. `budget` bounds the steps, whatever the constants' shape.
    fn is_document(&mut self, node: &'a Node, scope: VarScope, budget: &mut usize) -> bool {
        let Some(rest) = budget.checked_sub(1) else { return false };
        *budget = rest;
        match &node.kind {
            Kind::Conditional(branches) => branches.iter().all(|branch| self.is_document(branch, scope, budget)),
            Kind::Identifier(id) => {
                let constant = self.tracer.bindings.constant_of(id);
                constant.is_some_and(|(init, init_scope, _)| self.is_document(init, init_scope, budget))
            }
            Kind::Application(callee) => self.tracer.tag_provenance(callee).is_some(),
            _ => self.folder.fold(node, scope, 0).is_some_and(|text| text.is_white_space),
        }
    }

    fn read_template(&mut self, template: &'a Template, scope: VarScope) -> Result<ReadTag<'a>, Failure> {
        let mut read = ReadTag { segments: Vec::new(), holes: Vec::new() };
        let mut parts = Vec::new();
        for (index, quasi) in self.folder.quasi_texts(template).into_iter().enumerate() {
            parts.push(quasi.ok_or_else(|| Failure::Error(at(start_of(template.span), INVALID_ESCAPE)))?);
            let hole = template.holes.get(index);
            if let Some(folded) = hole.and_then(|hole| self.folder.fold(hole, scope, 0)) {
                parts.push(folded);
            } else {
                read.segments.push(self.folder.texts.join(std::mem::take(&mut parts)));
                read.holes.extend(hole.map(|hole| (index, hole)));
            }
        }
        Ok(read)
    }

    fn read_tag(&mut self, tag: &'a Candidate) -> Result<ReadTag<'a>, Failure> {
        match &tag.content {
            Content::Template(template) => self.read_template(template, tag.var_scope),
            // JavaScript joins a call's template before `gql` sees it, so no hole there can be a document.
            Content::Argument(argument) => argument
                .as_ref()
                .and_then(|argument| self.folder.fold(argument, tag.var_scope, 0))
                .filter(|text| !text.is_number)
                .map(|text| ReadTag { segments: vec![text], holes: Vec::new() })
                .ok_or_else(|| Failure::Left(at(start_of(tag.span), COMPUTED_ARGUMENT))),
        }
    }

    fn locate(&self, failure: NotCompiled, read: &ReadTag) -> Failure {
        let hole_start = |hole: usize| read.holes.get(hole).map_or(0, |(_, node)| start_of(node.span));
        let in_file = |segment: usize, offset| {
            read.segments.get(segment).map_or(0, |&text| file_offset(&self.folder.texts, text, offset, self.file))
        };
        match failure {
            NotCompiled::HoleInsideDefinition { hole } => Failure::Left(at(hole_start(hole), HOLE_INSIDE_DEFINITION)),
            NotCompiled::HoleInsideComment { hole } => Failure::Left(at(hole_start(hole), HOLE_INSIDE_COMMENT)),
            NotCompiled::FragmentVariables { segment, offset } => {
                Failure::Left(at(in_file(segment, offset), FRAGMENT_VARIABLES))
            }
            NotCompiled::Error { segment, diagnostic } => {
                Failure::Error(Diagnostic { offset: in_file(segment, diagnostic.offset), ..diagnostic })
            }
        }
    }

    pub fn compile_tag(&mut self, tag: &'a Candidate) -> Result<CompiledTag, Failure> {
        let read = self.read_tag(tag)?;
        let is_document =
            |&(_, hole): &(usize, &'a Node)| self.is_document(hole, tag.var_scope, &mut { MAX_CONSTANT_DEPTH });
        let hole_is_document: Vec<bool> = read.holes.iter().map(is_document).collect();
        let names = read.holes.iter().map(|(_, hole)| hole.dotted_name.as_deref());
        let names_for_errors: Vec<_> =
            names.zip(&hole_is_document).map(|(name, is_document)| name.filter(|_| !is_document)).collect();
        let compiled = check_length(total_length(&read.segments)).and_then(|()| {
            let segments: Vec<_> = read.segments.iter().map(|&text| self.folder.texts.value(text)).collect();
            compile_template(&segments, &hole_is_document, &names_for_errors)
        });
        let template = compiled.map_err(|failure| self.locate(failure, &read))?;
        if template.definitions.is_empty() && read.holes.is_empty() {
            return Err(Failure::Left(at(start_of(tag.span), EMPTY)));
        }
        Ok(CompiledTag {
            template,
            holes: read.holes.iter().map(|&(index, _)| index).collect(),
            may_hold_text: hole_is_document.contains(&false),
        })
    }
}
