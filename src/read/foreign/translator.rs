//! What the translation of one line needs to know of the others.

use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::tokens::{self, Line, Token};
use crate::algebra::coefficients::{format_power, format_sum};
use crate::problem::GradedRing;

/// The largest order of a root of unity that is written out.
const LARGEST_ORDER: usize = 120;

/// A line as Macaulay2 would have it.
pub struct Translation {
    pub text: String,
    /// What is wrong with the line as it was: the first of its faults.
    pub cause: String,
    pub is_only_comment: bool,
}

#[derive(Default)]
pub struct Translator<'a> {
    /// The line that was refused.
    pub faulty: Option<&'a Line<'a>>,
    /// The names that the lines assign.
    pub assigned: FxHashSet<&'a str>,
    pub ring_name: String,
    /// The names of the variables, and then those of the generators of the field.
    pub generators: Vec<String>,
    pub variables: usize,
    /// The least `n` such that every root of unity `E(k)` in the text is a power of `E(n)`.
    pub order: usize,
    /// The name that `E(n)` gets.
    pub root: &'static str,
    /// The `minpoly` of Singular.
    pub modulus: Option<&'a [Token<'a>]>,
    /// The names in the value of `ringActions`.
    pub listed: FxHashSet<&'a str>,
    /// The first fault of the line that is being translated.
    pub cause: Option<String>,
}

impl<'a> Translator<'a> {
    pub fn new(lines: &'a [Line<'a>], faulty: Option<&'a Line<'a>>) -> Self {
        let assigning = |name| lines.iter().find(|line| line.name() == Some(name));
        Self {
            faulty,
            assigned: lines.iter().filter_map(Line::name).collect(),
            ring_name: "R".to_owned(),
            order: lines.iter().fold(1, |order, line| common_order(&line.tokens, order)),
            root: unused_name(lines),
            modulus: assigning("minpoly").map(|line| &line.tokens[2..]),
            listed: assigning("ringActions").map(|line| tokens::words(&line.tokens[1..])).unwrap_or_default(),
            ..Self::default()
        }
    }

    pub fn set_ring(&mut self, name: Option<&str>, ring: &GradedRing) {
        if !self.generators[..self.variables].eq(&ring.names[..]) {
            name.unwrap_or("R").clone_into(&mut self.ring_name);
        }
        self.variables = ring.names.len();
        self.generators =
            ring.names.iter().chain(ring.coefficients.generators.iter().map(|(name, _)| name)).cloned().collect();
    }

    pub fn note(&mut self, cause: impl Into<String>) {
        self.cause.get_or_insert(cause.into());
    }

    pub fn is_faulty(&self, line: &Line<'_>) -> bool {
        self.faulty.is_some_and(|faulty| faulty.span == line.span)
    }

    pub fn is_generator(&self, name: &str) -> bool {
        self.generators.iter().any(|generator| generator == name)
    }
}

/// A name for a root of unity that the text does not use.
fn unused_name(lines: &[Line<'_>]) -> &'static str {
    let is_used = |name: &str| {
        let test = |token: &Token<'_>| match token {
            Token::Word(text) => *text == name,
            Token::Text(text) => text.contains(name),
            // The range may pass through any letter.
            Token::Mark("..") => name.len() == 1,
            _ => false,
        };
        lines.iter().any(|line| tokens::any(&line.tokens, &test))
    };
    ["w", "zeta"].into_iter().find(|name| !is_used(name)).unwrap_or("root")
}

/// The order of the root of unity that the tokens start with: GAP's `E(3)`.
pub fn root_of_unity(tokens: &[Token<'_>]) -> Option<usize> {
    let [Token::Word("E"), Token::Bracket('(', inner), ..] = tokens else { return None };
    let [order @ 1..=LARGEST_ORDER] = tokens::numbers(inner)?[..] else { return None };
    Some(order)
}

fn common_order(tokens: &[Token<'_>], mut order: usize) -> usize {
    for (k, token) in tokens.iter().enumerate() {
        match (token, root_of_unity(&tokens[k..])) {
            (Token::Bracket(_, inner), _) => order = common_order(inner, order),
            (_, Some(own)) if order.lcm(&own) <= LARGEST_ORDER => order = order.lcm(&own),
            _ => {}
        }
    }
    order
}

/// The cyclotomic polynomial of order `n` in the variable `name`, unless `n` is too large.
pub fn cyclotomic(n: usize, name: &str) -> Option<String> {
    if !(2..=LARGEST_ORDER).contains(&n) {
        return None;
    }
    // Up to its degree, it is the power series that is the product of (1 - t^d)^μ(n/d) over the divisors d of n.
    let mut series = vec![0_i64; n + 1];
    let mut exponents = vec![0_i64; n + 1];
    series[0] = 1;
    for d in (1..=n).rev().filter(|d| n.is_multiple_of(*d)) {
        exponents[d] = i64::from(d == n) - exponents.iter().step_by(d).sum::<i64>();
        match exponents[d] {
            1 => (d..=n).rev().for_each(|k| series[k] -= series[k - d]),
            -1 => (d..=n).for_each(|k| series[k] += series[k - d]),
            _ => {}
        }
    }
    let terms = series.into_iter().enumerate().rev().filter(|(_, c)| *c != 0);
    Some(format_sum(terms.map(|(k, c)| (c.to_string(), format_power(name, k as u32)))))
}
