//! Mirrors `generatedKey` in runtime/generated.ts.

use swc_core::ecma::atoms::Wtf8Atom;

fn is_generated_key(text: &str) -> bool {
    let is_hash = |part: &str| !part.is_empty() && part.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'z'));
    let hashes = text.strip_prefix('#').and_then(|rest| rest.split_once('-'));
    hashes.is_some_and(|(first, second)| is_hash(first) && is_hash(second))
}

fn base_36(number: u32) -> String {
    let mut digits = if number < 36 { String::new() } else { base_36(number / 36) };
    digits.extend(char::from_digit(number % 36, 36));
    digits
}

pub fn generated_key(text: &Wtf8Atom) -> String {
    if let Some(key) = text.as_str().filter(|text| is_generated_key(text)) {
        return key.into();
    }
    let hash = |multiplier: u32| {
        text.to_ill_formed_utf16()
            .fold(0x811c_9dc5, |hash: u32, unit| (hash ^ u32::from(unit)).wrapping_mul(multiplier))
    };
    format!("#{}-{}", base_36(hash(0x0100_0193)), base_36(hash(0x5bd1_e995)))
}
