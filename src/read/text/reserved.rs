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
