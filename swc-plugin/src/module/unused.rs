//! The imports and variables that existed only to provide `gql`.

use super::bindings::{Bindings, Imported, Origin};
use std::collections::BTreeMap;
use swc_core::ecma::ast::Id;

/// `dropped_uses`: for each use of `gql` that is compiled away, the bindings that its value passed through.
pub fn unused_bindings(bindings: &Bindings, dropped_uses: &[&[&Id]]) -> Vec<Id> {
    let mut unused = Vec::new();
    let mut dropped: BTreeMap<&Id, usize> = BTreeMap::new();
    let mut removed_parts: BTreeMap<usize, usize> = BTreeMap::new();
    for &chain in dropped_uses {
        for &id in chain {
            let uses = dropped.entry(id).or_default();
            *uses += 1;
            let binding = bindings.by_id.get(id).filter(|binding| binding.references == *uses);
            match binding.and_then(|binding| binding.origin.as_ref()) {
                None | Some(Origin::Import { imported: Imported::Required { is_exported: true }, .. }) => break,
                Some(Origin::Import { .. }) => unused.push(id.clone()),
                Some(&Origin::Variable { declarator: index, .. }) => {
                    let Some(declarator) = bindings.declarators.get(index).filter(|it| it.is_removable) else { break };
                    unused.push(id.clone());
                    let removed = removed_parts.entry(index).or_default();
                    *removed += 1;
                    // The initialiser goes with the last part, and so does its use of the next binding.
                    if *removed < declarator.parts {
                        break;
                    }
                }
            }
        }
    }
    unused
}
