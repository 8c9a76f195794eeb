//! The names that fix the role of a value.

const RESERVED: [&str; 7] = [
    "differentials",
    "inputModule",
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
    let plain = |name: &str| name.to_lowercase().replace('s', "");
    RESERVED.iter().any(|reserved| plain(reserved) == plain(name))
}
