//! The names that fix the role of a value.

const RESERVED: [&str; 9] = [
    "differentials",
    "inputModule",
    "affinePoints",
    "projectivePoints",
    "ringActions",
    "moduleActions",
    "generatorActions",
    "moduleActionsAt",
    "componentBasis",
];

pub fn is_reserved(name: &str) -> bool {
    RESERVED.contains(&name)
}

/// Whether a name is reserved, or would be but for capitals and plurals.
pub fn resembles_reserved(name: &str) -> bool {
    RESERVED.iter().any(|reserved| plain(reserved) == plain(name))
}

/// The reserved name that `name` resembles, or else one from which it differs in two neighbouring letters at most.
pub fn misspelt_reserved(name: &str) -> Option<&'static str> {
    let name = plain(name);
    let distance = |reserved: &&str| {
        let reserved = plain(reserved);
        let start = name.bytes().zip(reserved.bytes()).take_while(|(a, b)| a == b).count();
        let ends = name.bytes().skip(start).rev().zip(reserved.bytes().skip(start).rev());
        name.len().max(reserved.len()) - start - ends.take_while(|(a, b)| a == b).count()
    };
    RESERVED.into_iter().min_by_key(distance).filter(|reserved| distance(reserved) <= 2)
}

fn plain(name: &str) -> String {
    name.to_lowercase().replace(['s', '_'], "")
}
