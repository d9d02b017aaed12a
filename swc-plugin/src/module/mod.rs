//! A JavaScript module to the plan of its changes. Mirrors compiler/module/, on top of SWC's resolver.

pub mod bindings;
mod file_offset;
mod fold;
mod hole_imports;
mod ignore;
mod interop;
pub mod plan;
pub mod scan;
pub mod syntax;
mod tag;
pub mod tag_binding;
mod text;
mod untraced;
mod unused;
