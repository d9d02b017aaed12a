//! The crate by itself. test/swc runs the Wasm in a real host, against the TypeScript compiler.

mod document;
mod encoded;
mod graphql;
mod options;
mod transform;

use swc_core::common::comments::{Comments, SingleThreadedComments};
use swc_core::common::sync::Lrc;
use swc_core::common::{FileName, Mark, SourceFile, SourceMap, Span};
use swc_core::ecma::ast::{EsVersion, Program};
use swc_core::ecma::parser::{Syntax, parse_file_as_program};
use swc_core::ecma::transforms::base::resolver;

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

struct NativeHost {
    file: Lrc<SourceFile>,
    comments: SingleThreadedComments,
    unresolved_mark: Mark,
}

impl crate::file::Host for NativeHost {
    fn source_file(&self, _: Span) -> Option<Lrc<SourceFile>> {
        Some(self.file.clone())
    }

    fn comments(&self) -> &dyn Comments {
        &self.comments
    }

    fn cwd(&self) -> Option<String> {
        None
    }

    fn file_name(&self) -> Option<String> {
        Some("/app/a.js".into())
    }

    fn unresolved_mark(&self) -> Mark {
        self.unresolved_mark
    }
}

/// Calls `test` with what a host would send for `code`.
fn with_encoded<T>(code: &str, test: impl FnOnce(&[u8], &NativeHost) -> T) -> T {
    swc_core::common::GLOBALS.set(&Default::default(), || {
        let file = SourceMap::default().new_source_file(FileName::Real("a.js".into()).into(), code.to_owned());
        let host = NativeHost { file, comments: Default::default(), unresolved_mark: Mark::new() };
        let program: Program =
            parse_file_as_program(&host.file, Syntax::default(), EsVersion::EsNext, Some(&host.comments), &mut vec![])
                .unwrap()
                .apply(resolver(host.unresolved_mark, Mark::new(), false));
        test(&crate::transform::encode(&program, 0).unwrap(), &host)
    })
}
