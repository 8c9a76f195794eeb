//! The rings and fields of Sage, Singular, GAP and Magma.

use itertools::Itertools;

use super::tokens::Token::{Bracket, Mark, Number, Text, Word};
use super::tokens::{Token, numbers, pieces};
use super::translator::{Translator, cyclotomic};

impl Translator<'_> {
    /// The statement, if it defines a ring in another system's way.
    pub fn ring(&mut self, tokens: &[Token<'_>]) -> Option<String> {
        let earlier = self.cause.clone();
        let (system, name, ring) = match tokens {
            [Word("ring"), Word(name), Mark("="), value @ ..] => ("Singular", name, self.singular_ring(value)),
            [Word(name), Mark("."), Mark("<"), rest @ ..] => ("Sage", name, self.ring_with_names(rest)),
            [Word(name), Mark("<"), rest @ ..] => ("Magma", name, self.ring_with_names(rest)),
            [Word(name), Mark("="), value @ ..] => ("Sage", name, self.constructed_ring(value, None)),
            [Word(name), Mark(":="), value @ ..] => ("GAP", name, self.constructed_ring(value, None)),
            _ => return None,
        };
        self.cause = earlier.or_else(|| ring.as_ref().map(|_| format!("this is how {system} defines a ring")));
        Some(format!("{name} = {}", ring?))
    }

    /// What follows the `<` of `R.<x,y> = QQ[]`.
    fn ring_with_names(&mut self, tokens: &[Token<'_>]) -> Option<String> {
        let (names, rest) = tokens.split_at(tokens.iter().position(|token| *token == Mark(">"))?);
        let ([_, Mark("=" | ":="), value @ ..], names) = (rest, self.names(names)) else { return None };
        self.constructed_ring(value, Some(&names)).or_else(|| self.field(value, &names))
    }

    fn constructed_ring(&mut self, value: &[Token<'_>], names: Option<&str>) -> Option<String> {
        let (field, arguments, skew) = match value {
            [Word(kind @ ("PolynomialRing" | "ExteriorAlgebra")), Bracket('(', arguments)] => {
                let mut arguments = pieces(arguments);
                let field = (!arguments.is_empty()).then(|| arguments.remove(0))?;
                (field, arguments, if *kind == "ExteriorAlgebra" { ", SkewCommutative => true" } else { "" })
            }
            [field @ .., Bracket('[', inner)]
                if names.is_some() || matches!(inner[..], [Text(text)] if text.contains(',')) =>
            {
                (field, vec![&inner[..]], "")
            }
            _ => return None,
        };
        let (mut listed, mut count, mut degrees) = (Vec::new(), None, String::new());
        for argument in arguments {
            match argument {
                [Word("order"), .., Bracket('(', order)] => degrees = weights(order),
                [Word("order"), ..] => {}
                [Number(number)] => count = number.parse::<usize>().ok(),
                [.., Bracket(_, texts)] => listed.append(&mut names_in(texts)),
                texts => listed.append(&mut names_in(texts)),
            }
        }
        let names = match (names, &listed[..], count) {
            (Some(names), ..) => names.to_owned(),
            (_, [stem], Some(count @ 2..)) => format!("{stem}0..{stem}{}", count - 1),
            (_, [], count) => format!("x_1..x_{}", count?),
            _ => listed.join(","),
        };
        Some(format!("{}[{names}{degrees}{skew}]", self.field(field, "a")?))
    }

    /// A field, with this name for any generator that it does not name itself.
    fn field(&mut self, tokens: &[Token<'_>], generator: &str) -> Option<String> {
        let extension = |modulus: String| format!("toField(QQ[{generator}]/({modulus}))");
        Some(match tokens {
            [Word("Rationals" | "RationalField"), ..] => "QQ".to_owned(),
            [Word("GF" | "FiniteField"), Bracket('(', arguments)] => {
                let arguments = pieces(arguments);
                let generator = arguments.get(1).and_then(|name| names_in(name).pop()).unwrap_or(generator);
                match self.expression(arguments.first()?) {
                    _ if arguments.iter().any(|argument| argument[0] == Word("modulus")) => return None,
                    size if size.parse().is_ok_and(primal_check::miller_rabin) => format!("ZZ/{size}"),
                    size => format!("GF({size}, Variable => {generator})"),
                }
            }
            [Word("CyclotomicField" | "CF"), Bracket('(', order)] => {
                extension(cyclotomic(*numbers(order)?.first()?, generator)?)
            }
            [Word("QuadraticField"), Bracket('(', square)] => {
                let square = self.expression(pieces(square).first()?);
                extension(format!("{generator}^2-{square}").replace("--", "+"))
            }
            [Word("NumberField"), Bracket('(', modulus)] => {
                extension(self.expression(pieces(modulus).first()?).replace('x', generator))
            }
            [Word(name)] => (*name).to_owned(),
            _ => return None,
        })
    }

    /// `0,(x,y),dp`, or `(0,a),x(1..3),wp(1,2,3)`.
    fn singular_ring(&mut self, value: &[Token<'_>]) -> Option<String> {
        let prime_field = |p: &str| if p == "0" { "QQ".to_owned() } else { format!("ZZ/{p}") };
        let [field, names, order] = pieces(value)[..] else { return None };
        let field = match without_parentheses(field) {
            [Number(p)] => prime_field(p),
            [Word("QQ")] => prime_field("0"),
            [Number(p), Mark(","), parameters @ ..] => {
                let names = self.names(parameters);
                let ring = format!("{}[{names}]", prime_field(p));
                match self.modulus {
                    Some(modulus) => format!("toField({ring}/({}))", self.expression_in(vec![names], modulus)),
                    None => format!("frac({ring})"),
                }
            }
            _ => return None,
        };
        let degrees = match without_parentheses(order) {
            [Word("wp" | "Wp" | "ws" | "Ws"), rest @ ..] => weights(rest),
            _ => String::new(),
        };
        Some(format!("{field}[{}{degrees}]", self.names(without_parentheses(names))))
    }

    /// Variables with commas between them. `x(1..3)` and `x[1..3]` become `x_1..x_3`.
    fn names(&mut self, tokens: &[Token<'_>]) -> String {
        pieces(tokens).into_iter().map(|name| Self::indexed(name).unwrap_or_else(|| self.expression(name))).join(",")
    }

    /// A variable or a range of them, with each subscript in brackets.
    pub fn indexed(tokens: &[Token<'_>]) -> Option<String> {
        let [Word(stem), brackets @ ..] = tokens else { return None };
        let (mut firsts, mut lasts) = (Vec::new(), Vec::new());
        for bracket in brackets {
            let Bracket('(' | '[', inner) = bracket else { return None };
            for index in pieces(inner) {
                let ([Number(first), Mark(".."), Number(last) | Word(last)] | [Number(first @ last)]) = index else {
                    return None;
                };
                firsts.push(*first);
                lasts.push(*last);
            }
        }
        let name = |indices: &[&str]| match indices {
            [index] => format!("{stem}_{index}"),
            _ => format!("{stem}_({})", indices.join(",")),
        };
        (!firsts.is_empty())
            .then(|| if firsts == lasts { name(&firsts) } else { format!("{}..{}", name(&firsts), name(&lasts)) })
    }
}

fn without_parentheses<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    if let [Bracket('(', inner)] = tokens { inner } else { tokens }
}

/// The names in the strings among some tokens.
fn names_in<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let texts = tokens.iter().filter_map(|token| if let Text(text) = token { Some(*text) } else { None });
    texts.flat_map(|text| text.split([',', ' '])).filter(|name| !name.is_empty()).collect()
}

/// The option of a ring for the list of weights among some tokens, if there is one.
fn weights(tokens: &[Token<'_>]) -> String {
    let list = tokens.iter().find_map(|token| if let Bracket(_, inner) = token { numbers(inner) } else { None });
    list.map(|list| format!(", Degrees => {{{}}}", list.iter().format(", "))).unwrap_or_default()
}
