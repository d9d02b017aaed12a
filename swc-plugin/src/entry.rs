//! The two exports that `#[plugin_transform]` would write. The macro's decode and encode every file, tags or none.

use crate::diagnostic::Error;
use crate::file::Host;
use crate::transform::{Outcome, encode, transform};
use std::io::{Write, stderr};
use swc_core::common::comments::Comments;
use swc_core::common::errors::{Diagnostic, Level};
use swc_core::common::plugin::metadata::TransformPluginMetadataContextKind;
use swc_core::common::plugin::{PLUGIN_TRANSFORM_AST_SCHEMA_VERSION, diagnostics::PluginCorePkgDiagnostics};
use swc_core::common::sync::Lrc;
use swc_core::common::{Mark, SourceFile, SourceMapper, Span};
use swc_core::plugin::proxies::{PluginCommentsProxy, PluginSourceMapProxy, TransformPluginProgramMetadata};

#[link(wasm_import_module = "env")]
unsafe extern "C" {
    fn __set_transform_result(bytes: *const u8, length: usize);
    fn __set_transform_plugin_core_pkg_diagnostics(bytes: *const u8, length: usize);
    fn __emit_diagnostics(bytes: *const u8, length: usize);
}

fn send(import: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: each of the imports above copies `length` bytes, and keeps no pointer.
    unsafe { import(bytes.as_ptr(), bytes.len()) }
}

/// Not as a diagnostic: @swc/core shows none of those unless the build fails.
fn warn(Error { text, .. }: Error) {
    // A host without a console loses the warning, which is no reason to fail.
    let _ = writeln!(stderr(), "{text}");
}

fn fail(Error { text, span }: Error) {
    let mut diagnostic = Diagnostic::new(Level::Error, &text);
    if let Some(span) = span {
        diagnostic.set_span(span);
    }
    send(__emit_diagnostics, &encode(&diagnostic, 0).unwrap_or_default());
}

impl Host for TransformPluginProgramMetadata {
    fn source_file(&self, within: Span) -> Option<Lrc<SourceFile>> {
        // The host panics at a position that it does not know, except in the first of these two calls.
        let is_known = !within.is_dummy() && self.source_map.span_to_snippet(within.shrink_to_lo()).is_ok();
        is_known.then(|| self.source_map.lookup_char_pos(within.lo).file)
    }

    fn comments(&self) -> &dyn Comments {
        &self.comments
    }

    fn cwd(&self) -> Option<String> {
        self.get_context(&TransformPluginMetadataContextKind::Cwd)
    }

    fn file_name(&self) -> Option<String> {
        self.get_context(&TransformPluginMetadataContextKind::Filename)
    }

    fn unresolved_mark(&self) -> Mark {
        self.unresolved_mark
    }
}

#[unsafe(no_mangle)]
extern "C" fn __get_transform_plugin_core_pkg_diag() -> u32 {
    let core = swc_core::diagnostics::get_core_engine_diagnostics();
    let versions = PluginCorePkgDiagnostics {
        ast_schema_version: PLUGIN_TRANSFORM_AST_SCHEMA_VERSION,
        pkg_version: core.package_semver,
        git_sha: core.git_sha,
        cargo_features: core.cargo_features,
    };
    send(__set_transform_plugin_core_pkg_diagnostics, &encode(&versions, 0).unwrap_or_default());
    0
}

/// Always succeeds: the host fails the build for a reported error, but takes a failure here for a clash of versions.
///
/// # Safety
///
/// `program` must point to `length` bytes that outlive the call. The host gets them from swc_core's `__alloc`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __transform_plugin_process_impl(
    program: *const u8,
    length: usize,
    unresolved_mark: u32,
    has_comments: i32,
) -> u32 {
    // SAFETY: as required above.
    let mut result = unsafe { std::slice::from_raw_parts(program, length) };
    let host = TransformPluginProgramMetadata {
        comments: (has_comments == 1).then_some(PluginCommentsProxy),
        source_map: PluginSourceMapProxy { source_file: Default::default() },
        unresolved_mark: Mark::from_u32(unresolved_mark),
    };
    let options = host.get_transform_plugin_config();
    match transform(result, options.as_deref().unwrap_or("{}"), &host) {
        Ok(Outcome { changed, warnings }) => {
            warnings.into_iter().for_each(warn);
            result = changed.map_or(result, |bytes| bytes.leak());
        }
        Err(error) => fail(error),
    }
    send(__set_transform_result, result);
    0
}
