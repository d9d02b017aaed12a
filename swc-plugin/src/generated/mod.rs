//! The option `generated`. Mirrors compiler/generated/, with a table in place of the files that it reads.

mod calls;
mod definition;
pub mod files;
mod imported;
mod key;
mod literals;
mod lookup;
mod plain_data;
pub mod plan;
pub mod table;
mod telltales;
