//! The text and comments of the file that is being compiled, which the host keeps apart from the tree.

use crate::diagnostic::{Diagnostic, Error};
use swc_core::common::comments::Comments;
use swc_core::common::sync::Lrc;
use swc_core::common::{BytePos, FileName, Mark, SourceFile, Span};

pub trait Host {
    /// `None` for a tree that came without its text.
    fn source_file(&self, within: Span) -> Option<Lrc<SourceFile>>;
    fn comments(&self) -> &dyn Comments;
    fn cwd(&self) -> Option<String>;
    /// Absolute, or relative to the working directory. Unlike `source_file`, it is known before the tree is decoded.
    fn file_name(&self) -> Option<String>;
    /// What the resolver gave to the names of globals.
    fn unresolved_mark(&self) -> Mark;
}

pub struct File<'a> {
    source: Option<Lrc<SourceFile>>,
    host: &'a dyn Host,
}

/// The line and column after `text`. Both count from 1; columns are in UTF-16 units.
fn position_after(text: &str) -> (usize, usize) {
    const LINE_BREAKS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
    let line = 1 + text.matches(LINE_BREAKS).count() - text.matches("\r\n").count();
    (line, 1 + text.rsplit(LINE_BREAKS).next().unwrap_or_default().encode_utf16().count())
}

impl<'a> File<'a> {
    pub fn around(span: Span, host: &'a dyn Host) -> Self {
        Self { source: host.source_file(span), host }
    }

    /// `None` unless the host has named a file on disk.
    pub fn cwd_and_path(&self) -> Option<(String, &str)> {
        let FileName::Real(path) = &*self.source.as_ref()?.name else { return None };
        Some((self.host.cwd()?, path.to_str()?))
    }

    pub fn text_from(&self, position: usize) -> &str {
        let rest =
            self.source.as_ref().and_then(|file| file.src.get(position.checked_sub(file.start_pos.0 as usize)?..));
        rest.unwrap_or_default()
    }

    pub fn slice(&self, from: BytePos, to: BytePos) -> &str {
        self.text_from(from.0 as usize).get(..to.0.saturating_sub(from.0) as usize).unwrap_or_default()
    }

    /// The host lists no comments, and only says which hang on a given position. Few files get as far as asking.
    pub fn comments_with(&self, marker: &str) -> Vec<Span> {
        let has_marker = |text: &str| memchr::memmem::find(text.as_bytes(), marker.as_bytes()).is_some();
        let Some(file) = self.source.as_ref().filter(|file| has_marker(&file.src)) else { return Vec::new() };
        let comments = self.host.comments();
        (file.start_pos.0..=file.end_pos.0)
            .flat_map(|position| [comments.get_leading(BytePos(position)), comments.get_trailing(BytePos(position))])
            .flatten()
            .flatten()
            .filter(|comment| has_marker(&comment.text))
            .map(|comment| comment.span)
            .collect()
    }

    /// Starts with `file:line:column`, as hosts count columns in their own ways or show none.
    pub fn error(&self, Diagnostic { offset, message, remedy }: Diagnostic) -> Error {
        let mut error = Error::from(format!("{message} {remedy}"));
        let start = BytePos(offset as u32);
        if let Some(file) = &self.source
            && let Some(character) = self.text_from(offset).chars().next()
        {
            let (line, column) = position_after(self.slice(file.start_pos, start));
            error.text = format!("{}:{line}:{column}: {}", file.name, error.text);
            error.span = Some(Span::new(start, start + BytePos(character.len_utf8() as u32)));
        }
        error
    }
}
