//! Whole lines: declarations, assignments and comments.

use itertools::Itertools;

use super::tokens::Token::{Bracket, Mark, Number, Text, Word};
use super::tokens::{Line, Token, pieces};
use super::translator::{Translation, Translator, cyclotomic};
use crate::read::advice::continued_line;

impl Translator<'_> {
    /// The line as Macaulay2 would have it, if it needs a change.
    pub fn translate(&mut self, line: &Line<'_>) -> Option<Translation> {
        let mut text = self.statement(line);
        let is_only_comment = self.cause.is_none();
        if let Some((opening, _)) = line.comments.first() {
            self.note(format!("a comment begins with `--`, not with `{opening}`"));
            let words = line.comments.iter().flat_map(|(_, words)| words.split_whitespace()).join(" ");
            text = format!("{text} -- {words}").trim().to_owned();
        }
        Some(Translation { text, cause: self.cause.take()?, is_only_comment })
    }

    /// The line without its comments.
    pub fn statement(&mut self, line: &Line<'_>) -> String {
        self.cause = line.prompt.map(|prompt| format!("`{prompt}` is the prompt of another system"));
        if line.is_joined {
            self.note(continued_line().message());
        }
        let tokens = &line.tokens[..];
        if let Some(text) = self.ring(tokens).or_else(|| self.declaration(tokens)) {
            return self.with_root(text);
        }
        if let [.., Word(function), Bracket('(', _)] = tokens
            && (*function == "IndeterminatesOfPolynomialRing"
                || matches!(tokens, [.., Word(ring), Mark("."), Word("gens" | "inject_variables"), _] if *ring == self.ring_name))
        {
            self.note("the variables get their names from the ring, and need no line of their own");
            return format!("-- leave out the line with {function}");
        }
        let (name, value) = match tokens {
            [Word(name), Mark("=" | ":="), value @ ..] => (Some(*name), value),
            _ => (None, tokens),
        };
        if let Some(text) = self.group(line, name, value) {
            return text;
        }
        let value = if let [Mark("<"), generators @ .., Mark(">")] = value {
            self.note("an ideal is written with `ideal`, not in angle brackets");
            format!("ideal({})", self.expression(generators))
        } else {
            self.expression(value)
        };
        self.with_root(name.map_or(value.clone(), |name| format!("{name} = {value}")))
    }

    /// Puts the field that has the roots of unity in the place of the rationals.
    fn with_root(&mut self, text: String) -> String {
        let is_field = text.contains("= QQ[") || text.starts_with("QQ[") || text.ends_with("= QQ");
        let Some(modulus) = cyclotomic(self.order, self.root).filter(|_| is_field && self.order > 2) else {
            return text;
        };
        self.note("the field needs a root of unity");
        text.replacen("QQ", &format!("toField(QQ[{}]/({modulus}))", self.root), 1)
    }

    /// A statement of Singular, which starts with a type.
    fn declaration(&mut self, tokens: &[Token<'_>]) -> Option<String> {
        let earlier = self.cause.clone();
        let (kind, text) = match tokens {
            [Word("LIB"), Text(library)] => ("LIB", format!("-- LIB \"{library}\"")),
            [Word("minpoly"), Mark("="), ..] => ("minpoly", "-- minpoly is a part of the ring".to_owned()),
            [Word("matrix"), Word(name), Bracket('[', _), Bracket('[', width), Mark("="), entries @ ..] => {
                let [Number(width)] = width[..] else { return None };
                let (width, entries) = (width.parse().ok().filter(|width| *width > 0)?, pieces(entries));
                let rows = entries.chunks(width).map(|row| format!("{{{}}}", self.items(row))).join(", ");
                ("matrix", format!("{name} = matrix {{{rows}}}"))
            }
            [Word(kind), Word(name), Mark("="), value @ ..] => {
                let ring = self.ring_name.clone();
                let value = match (*kind, value) {
                    ("ideal", [Word("std" | "groebner"), Bracket('(', ideal)]) => self.expression(ideal),
                    ("ideal", [Word("ideal"), ..]) => self.expression(value),
                    ("ideal", _) => format!("ideal({})", self.expression(value)),
                    ("qring", [Word("std" | "groebner"), Bracket('(', ideal)]) => {
                        format!("{ring}/({})", self.expression(ideal))
                    }
                    ("qring", _) => format!("{ring}/({})", self.expression(value)),
                    ("map", [Word(_), Mark(","), images @ ..]) => self.ring_map(images),
                    ("resolution" | "def" | "list", [Word(function), Bracket('(', arguments)])
                        if function.ends_with("res") =>
                    {
                        format!("res {}", self.expression(pieces(arguments).first()?))
                    }
                    ("poly" | "int" | "number" | "def", _) => self.expression(value),
                    _ => return None,
                };
                (*kind, format!("{name} = {value}"))
            }
            _ => return None,
        };
        self.cause = earlier.or(Some(format!("`{kind}` begins a statement of Singular")));
        Some(text)
    }
}
