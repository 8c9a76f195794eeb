//! The engine, through the library, against references that share no code with it.

mod algebra;
mod cases;
mod cures;
mod example;
mod few_relations;
mod many_variables;
mod primes;
mod properties;
mod quotients;
mod random_module;
mod reference;
mod resolving;
mod seeded;
mod shards;
mod shortcuts;
mod ways;
