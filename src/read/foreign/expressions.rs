//! Polynomials, lists and the calls that make ideals.

use itertools::Itertools;

use super::tokens::Token::{Bracket, Break, Mark, Number, Text, Word};
use super::tokens::{Token, any, pieces};
use super::translator::{Translator, root_of_unity};
use crate::algebra::coefficients::format_power;
use crate::error::abridged;

pub const BRACES: &str = "a list is written in braces, not in square brackets";

/// Words of Macaulay2 that stand on their own, and so are no products of variables.
const CONSTANTS: [&str; 12] = ["QQ", "ZZ", "RR", "CC", "id", "true", "false", "null", "dd", "oo", "endl", "close"];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A longer word is not tried as a product.
const LONGEST_WORD: usize = 64;

impl Translator<'_> {
    /// The translations of some expressions, with commas between them.
    pub fn items(&mut self, items: &[&[Token<'_>]]) -> String {
        items.iter().map(|item| self.expression(item)).join(", ")
    }

    pub fn ring_map(&mut self, images: &[Token<'_>]) -> String {
        format!("map({0},{0},{{{1}}})", self.ring_name.clone(), self.expression(images))
    }

    pub fn expression(&mut self, tokens: &[Token<'_>]) -> String {
        let (mut text, mut at, mut follows_factor) = (String::new(), 0, false);
        while let rest @ [first, ..] = &tokens[at..] {
            let previous = at.checked_sub(1).map(|k| &tokens[k]);
            if let ([Mark("^"), Bracket('{', exponent), ..], true) = (rest, follows_factor) {
                self.note("an exponent is written without braces");
                let exponent = self.expression(exponent);
                text +=
                    &if exponent.parse::<u32>().is_ok() { format!("^{exponent}") } else { format!("^({exponent})") };
                at += 2;
                continue;
            }
            let factor = if matches!(previous, Some(Mark("_" | "."))) { None } else { self.factor(rest) };
            let is_factor = factor.is_some();
            let (piece, length) = factor.or_else(|| self.call(rest)).unwrap_or_else(|| (self.other(previous, rest), 1));
            if follows_factor && is_factor && !matches!(first, Number(_)) {
                self.note("two values stand side by side: a product needs `*`, and a list a comma");
                text.push('*');
            } else if text.ends_with(char::is_alphanumeric)
                && piece.starts_with(|c: char| c.is_alphanumeric() || c == '{')
            {
                text.push(' ');
            }
            (text, at, follows_factor) = (text + &piece, at + length, is_factor);
        }
        text
    }

    /// The factor of a polynomial that the tokens start with, and how many they are.
    fn factor(&mut self, tokens: &[Token<'_>]) -> Option<(String, usize)> {
        if let Some(order) = root_of_unity(tokens).filter(|order| self.order.is_multiple_of(*order)) {
            if order <= 2 {
                self.note(format!("`E({order})` is a root of unity in GAP"));
                return Some((if order == 1 { "1" } else { "(-1)" }.to_owned(), 2));
            }
            if self.is_generator(self.root) {
                self.note(format!("`E({order})` is a root of unity in GAP; here it is a generator of the field"));
                return Some((format_power(self.root, (self.order / order) as u32), 2));
            }
        }
        match tokens {
            [Number(digits), ..] => Some(((*digits).to_owned(), 1)),
            [Bracket('(', inner), ..] if self.is_polynomial(inner) => {
                Some((format!("({})", self.expression(inner)), 1))
            }
            [Word(word), rest @ ..] => self.subscripted(tokens).or_else(|| {
                let is_applied = matches!(rest, [Word(_) | Text(_) | Bracket(..) | Mark("=" | "=>" | "_" | "."), ..]);
                if self.is_generator(word) {
                    return Some(((*word).to_owned(), 1));
                }
                let product = self.monomial(word).filter(|_| !is_applied)?;
                self.note(format!(
                    "unknown name `{}`: a product needs `*`, a power `^` and a subscript `_`",
                    abridged(word)
                ));
                Some((product, 1))
            }),
            _ => None,
        }
    }

    /// Whether a word is the name of a variable, without any subscript.
    fn is_stem(&self, word: &str) -> bool {
        self.generators.iter().any(|name| name.split('_').next() == Some(word))
    }

    fn is_polynomial(&self, tokens: &[Token<'_>]) -> bool {
        let is_part = |token: &Token<'_>| match token {
            Word(word) => self.is_stem(word) || self.monomial(word).is_some(),
            Mark(mark) => ["+", "-", "*", "/", "^", "**", "_"].contains(mark),
            Number(_) | Bracket('(' | '[', _) => true,
            _ => false,
        };
        !tokens.is_empty() && tokens.iter().all(is_part)
    }

    /// A variable with subscripts: `x_1`, `x_{1}`, `x[1]`, `x(1)` or `x[1][2]`.
    fn subscripted(&mut self, tokens: &[Token<'_>]) -> Option<(String, usize)> {
        let brackets = tokens[1..].iter().take(4).take_while(|token| matches!(token, Bracket('(' | '[', _))).count();
        let candidates = match tokens {
            [Word(stem), Mark("_"), Number(index), ..] => vec![(format!("{stem}_{index}"), 3)],
            // A subscript that fits no variable is translated again, which would double the work at each depth.
            [Word(stem), Mark("_"), Bracket(open, inner), ..] if !any(inner, &|token| *token == Mark("_")) => {
                let indices = self.expression(inner).replace(' ', "");
                let own =
                    if *open == '{' { format!("{{{}}}", indices.replace(',', ", ")) } else { format!("({indices})") };
                [own, format!("({indices})"), indices].map(|subscript| (format!("{stem}_{subscript}"), 3)).into()
            }
            _ => (2..=brackets + 1).filter_map(|length| Some((Self::indexed(&tokens[..length])?, length))).collect(),
        };
        for (k, (name, length)) in candidates.into_iter().enumerate() {
            let Some(own) = self.generators.iter().find(|own| **own == name || **own == name.replace('_', "")).cloned()
            else {
                continue;
            };
            if k > 0 || own != name || tokens[1] != Mark("_") {
                self.note(format!("this variable is written {own}"));
            }
            return Some((own, length));
        }
        let [Word(stem), Bracket('[', _), ..] = tokens else { return None };
        let name = Self::indexed(&tokens[..2]).filter(|_| self.is_stem(stem))?;
        self.note(format!("a subscript is written with `_`, and the ring must have the variable {name}"));
        Some((name, 2))
    }

    /// The product that a word such as `x2y` stands for, if it has no other meaning.
    fn monomial(&self, word: &str) -> Option<String> {
        if word.len() > LONGEST_WORD || self.assigned.contains(word) || CONSTANTS.contains(&word) {
            return None;
        }
        let digit = |c: char| c.to_digit(10).or_else(|| SUPERSCRIPTS.chars().position(|s| s == c).map(|d| d as u32));
        let (mut rest, mut factors) = (word, Vec::new());
        while !rest.is_empty() {
            // `x1` may be `x_1`. But `x12` is no power of that.
            let after = |name: &String| {
                let after = name.split(['_', '(', ',', ')']).try_fold(rest, str::strip_prefix)?;
                (!name.ends_with(|c: char| !c.is_alphabetic()) || !after.starts_with(|c: char| c.is_ascii_digit()))
                    .then_some(after)
            };
            let (name, after) = self
                .generators
                .iter()
                .filter_map(|name| Some((name, after(name)?)))
                .min_by_key(|(_, after)| after.len())?;
            let exponent = after.chars().map_while(digit).join("");
            factors.push(if exponent.is_empty() { name.clone() } else { format!("{name}^{exponent}") });
            rest = after.trim_start_matches(|c| digit(c).is_some());
        }
        Some(factors.join("*"))
    }

    /// The call that the tokens start with, if it is one of another system, and how many they are.
    fn call(&mut self, tokens: &[Token<'_>]) -> Option<(String, usize)> {
        let (function, arguments, length) = match tokens {
            [Word(_), Mark("."), Word(method), Bracket('(', arguments), ..] => (*method, arguments, 4),
            [Word(function @ ("Ideal" | "Matrix")), Bracket('(', arguments), ..] => (*function, arguments, 2),
            [Word("ideal"), Bracket('(', arguments), ..]
                if matches!(arguments[..], [Bracket('[', _)] | [Word(_), Mark(","), Bracket('[', _)]) =>
            {
                ("ideal", arguments, 2)
            }
            [Word("map"), Bracket('(', arguments), ..] => {
                let [Word(target), Mark(","), Word(source), Mark(","), images @ ..] = &arguments[..] else {
                    return None;
                };
                return Some((format!("map({target},{source},{})", self.expression(images)), 2));
            }
            _ => return None,
        };
        // A list holds all that matters: what stands before it is the ring.
        let list = match pieces(arguments).last() {
            Some([Bracket('[', items)]) => items,
            _ => arguments,
        };
        if !["ideal", "Ideal", "hom", "quotient", "quo", "Matrix"].contains(&function) {
            return None;
        }
        self.note(format!("this is not how Macaulay2 writes `{function}`"));
        let text = match function {
            "ideal" | "Ideal" => format!("ideal({})", self.expression(list)),
            "hom" => self.ring_map(list),
            "Matrix" => format!("matrix {{{}}}", self.expression(list)),
            _ => format!("{}/({})", self.expression(&tokens[..1]), self.expression(list)),
        };
        Some((text, length))
    }

    /// The first of the tokens, which is no factor and no call.
    fn other(&mut self, previous: Option<&Token<'_>>, tokens: &[Token<'_>]) -> String {
        let is_number = |token: &Token<'_>| {
            matches!(token, Number(_))
                || matches!(token, Bracket('(', inner) if matches!(inner[..], [Number(_) | Mark(_), ..]))
        };
        let follows_variable = matches!(previous, Some(Word(word)) if self.is_generator(word));
        match &tokens[0] {
            Mark("**") if follows_variable || tokens.get(1).is_some_and(is_number) => {
                self.note("a power is written with `^`; Macaulay2 takes x**2 for 2*x");
                "^".to_owned()
            }
            Bracket('[', inner)
                if matches!(previous, None | Some(Mark("," | "=>" | "=") | Word("ideal" | "matrix"))) =>
            {
                self.note(BRACES);
                format!("{{{}}}", self.expression(inner))
            }
            Bracket('[', inner) => {
                format!("[{}]", pieces(inner).into_iter().map(|item| self.new_variable(item)).join(","))
            }
            Bracket('{', inner) => format!("{{{}}}", self.expression(inner)),
            Bracket(_, inner) if previous == Some(&Mark("_")) => {
                format!("({})", self.expression(inner).replace(", ", ","))
            }
            Bracket(_, inner) => format!("({})", self.expression(inner)),
            Mark(",") => ", ".to_owned(),
            Mark(mark @ ("=" | "=>" | "->" | "==" | "<<")) => format!(" {mark} "),
            Word(text) | Number(text) | Mark(text) => (*text).to_owned(),
            Text(text) => format!("\"{text}\""),
            Break => " ".to_owned(),
        }
    }

    /// An item in the square brackets of a ring. Its words are new names, and no products.
    fn new_variable(&mut self, tokens: &[Token<'_>]) -> String {
        let ends: Option<Vec<_>> = tokens.split(|token| *token == Mark("..")).map(Self::indexed).collect();
        if let Some(name) = ends.map(|ends| ends.join("..")) {
            self.note(format!("a subscript is written with `_`, as in {name}"));
            return name;
        }
        self.expression_in(Vec::new(), tokens)
    }

    /// The translation of an expression in which only these names are variables.
    pub fn expression_in(&mut self, generators: Vec<String>, tokens: &[Token<'_>]) -> String {
        let outer = std::mem::replace(&mut self.generators, generators);
        let text = self.expression(tokens);
        self.generators = outer;
        text
    }
}
