//! The constants of runtime/format.ts, as JSON.

pub const FORMAT_VERSION: u8 = 2;
pub const GENERATED_FORMAT: u8 = 3;

pub const ABSENT: &str = "0";

pub const HOLE: &str = "0";
pub const ADJOINING_HOLE: &str = "1";

pub const QUERY: &str = "0";
pub const MUTATION: &str = "1";
pub const SUBSCRIPTION: &str = "2";
pub const FRAGMENT: &str = "3";
pub const TYPE_SYSTEM: &str = "4";

pub const SPREAD: &str = "0";
pub const INLINE_FRAGMENT: &str = "1";

pub const INT: &str = "0";
pub const FLOAT: &str = "1";
pub const ENUM: &str = "2";
pub const STRING: &str = "3";
pub const BLOCK_STRING: &str = "4";
pub const LIST: &str = "5";
pub const OBJECT: &str = "6";

pub const MASK_SPREAD: &str = "0";
pub const MASK_CONDITION: &str = "1";
