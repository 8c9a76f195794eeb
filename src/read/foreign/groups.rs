//! Permutations in other notations, and groups that are given by them or by name.

use itertools::Itertools;

use super::expressions::BRACES;
use super::tokens::Token::{Bracket, Mark, Number, Text, Word};
use super::tokens::{self, Line, Token, any, numbers, pieces};
use super::translator::Translator;
use crate::read::text::resembles_reserved;

const PERMUTATION: &str = "a permutation lists the index of the image of each variable, from 0, in braces";

/// How to read numbers in parentheses.
#[derive(Clone, Copy)]
struct Notation {
    /// The number of the first variable.
    first: usize,
    /// Whether they are images, as in a tuple of Python, and not cycles.
    lists_images: bool,
}

impl Translator<'_> {
    /// The line that assigns `value` to `name`, if it gives the group or one of its elements.
    pub fn group(&mut self, line: &Line<'_>, name: Option<&str>, value: &[Token<'_>]) -> Option<String> {
        if let [Word("GeneratorsOfGroup"), Bracket('(', group)] = value {
            return self.group(line, name, group);
        }
        let is_whole =
            name.is_some_and(|name| name == "G" || resembles_reserved(name) && name.to_lowercase().starts_with("ring"));
        let is_listed = name.is_some_and(|name| self.listed.contains(name));
        let own_name = name.filter(|_| is_listed).unwrap_or("ringActions");
        let (earlier, notation) = (self.cause.clone(), self.notation(value));
        let text = match value {
            _ if self.variables == 0 || value.is_empty() => None,
            [Word(function), Bracket('(', arguments), ..] if function.ends_with("Group") || *function == "Sym" => {
                self.note(format!("the group is given by a list of its generators, not by `{function}`"));
                let generators = self.named_group(function, arguments).or_else(|| self.elements(arguments, notation));
                generators.map(|list| format!("{own_name} = {{{list}}}"))
            }
            _ if name.is_some_and(resembles_reserved) && !is_whole
                || !is_whole && !is_listed && !self.is_faulty(line) =>
            {
                None
            }
            _ => self.elements_by_name(name.filter(|_| !is_whole), own_name, value, notation),
        };
        if text.is_none() {
            self.cause = earlier;
        }
        text
    }

    /// A list of elements gets the name `of_list`. A single element keeps the name `of_one`, if there is that.
    fn elements_by_name(
        &mut self,
        of_one: Option<&str>,
        of_list: &str,
        value: &[Token<'_>],
        notation: Notation,
    ) -> Option<String> {
        if let [Bracket(open, inner)] = value
            && let Some(list) = self.list(inner, notation)
        {
            if *open == '[' {
                self.note(BRACES);
            }
            return Some(format!("{of_list} = {{{list}}}"));
        }
        if matches!(value, [Word(word), ..] if !["Permutation", "PermList"].contains(word)) {
            return None;
        }
        if let Some(name) = of_one.filter(|_| pieces(value).len() == 1) {
            return Some(format!("{name} = {}", self.element(value, notation)?));
        }
        let list = self.list(value, notation)?;
        if of_one.is_none() {
            self.note("the group is a list of elements, in braces");
        }
        Some(format!("{of_list} = {{{list}}}"))
    }

    /// The arguments of a function that makes a group: its generators, or one list of them.
    fn elements(&mut self, arguments: &[Token<'_>], notation: Notation) -> Option<String> {
        let inner = if let [Bracket('[' | '{', inner)] = arguments { self.list(inner, notation) } else { None };
        inner.or_else(|| self.list(arguments, notation))
    }

    fn list(&mut self, tokens: &[Token<'_>], notation: Notation) -> Option<String> {
        let earlier = self.cause.clone();
        let elements: Option<Vec<_>> =
            pieces(tokens).into_iter().map(|element| self.element(element, notation)).collect();
        if elements.is_none() {
            self.cause = earlier;
        }
        elements.map(|elements| elements.join(", "))
    }

    /// Generators of the symmetric or the cyclic group on all the variables.
    fn named_group(&self, function: &str, arguments: &[Token<'_>]) -> Option<String> {
        let n = self.variables;
        let is_on_all = matches!(arguments, [Word(_)]) || matches!(arguments, [Number(size)] if size.parse() == Ok(n));
        let (cycle, swap) = (braced((1..n).chain([0])), braced([1, 0].into_iter().chain(2..n)));
        match function {
            _ if !is_on_all || n < 2 => None,
            "SymmetricGroup" | "symmetricGroup" | "Sym" => Some(format!("{cycle}, {swap}")),
            "CyclicPermutationGroup" | "CyclicGroup" => Some(cycle),
            _ => None,
        }
    }

    /// Cycles are printed with their least point first. Tuples that all have every point, and are not so, list images.
    fn notation(&self, value: &[Token<'_>]) -> Notation {
        let has_tuple = |test: &dyn Fn(&[usize]) -> bool| {
            any(
                value,
                &|token| matches!(token, Bracket('(', inner) if numbers(inner).is_some_and(|tuple| test(&tuple))),
            )
        };
        Notation {
            first: usize::from(!has_tuple(&|tuple| tuple.contains(&0))),
            lists_images: !has_tuple(&|tuple| tuple.len() != self.variables)
                && has_tuple(&|tuple| tuple.first() != tuple.iter().min()),
        }
    }

    fn element(&mut self, tokens: &[Token<'_>], notation: Notation) -> Option<String> {
        match tokens {
            [Word("Permutation" | "PermList"), Bracket('(', inner)] => self.element(inner, notation),
            [Text(text)] if !text.contains(['"', '\'']) => {
                let line = tokens::lines(text, 0).pop()?;
                self.cycles(line.tokens.iter(), self.notation(&line.tokens))
            }
            [Bracket('(', inner)] if notation.lists_images => self.images('(', &numbers(inner)?),
            [Bracket('(', _), ..] => self.cycles(tokens.iter(), notation),
            [Bracket(open, inner)] => match numbers(inner) {
                Some(images) => self.images(*open, &images),
                None => self
                    .cycles(inner.iter().filter(|token| **token != Mark(",")), notation)
                    .or_else(|| self.substitution(inner)),
            },
            // This is an element as Macaulay2 has it, or the name of one.
            [Word(word), ..] if ["map", "matrix", "Matrix", "id"].contains(word) || self.assigned.contains(word) => {
                Some(self.expression(tokens))
            }
            _ => None,
        }
    }

    /// The images of 0 to n - 1, or of 1 to n.
    fn images(&mut self, open: char, images: &[usize]) -> Option<String> {
        let first = usize::from(!images.contains(&0));
        if images.len() != self.variables || !(first..first + images.len()).all(|point| images.contains(&point)) {
            return None;
        }
        if first == 1 || open != '{' {
            self.note(format!("{PERMUTATION}; these seem to be the images of {first} to {}", first + images.len() - 1));
        }
        Some(braced(images.iter().map(|image| image - first)))
    }

    /// A product of disjoint cycles.
    fn cycles<'t>(&mut self, cycles: impl Iterator<Item = &'t Token<'t>>, notation: Notation) -> Option<String> {
        let mut images = vec![None; self.variables];
        for cycle in cycles {
            let Bracket('(', inner) = cycle else { return None };
            let points = numbers(inner)?;
            for (point, image) in points.iter().zip(points.iter().cycle().skip(1)) {
                let slot = images.get_mut(point.checked_sub(notation.first)?).filter(|slot| slot.is_none())?;
                *slot = Some(image.checked_sub(notation.first)?);
            }
        }
        self.note(format!(
            "{PERMUTATION}; these seem to be cycles, with the variables numbered from {}",
            notation.first
        ));
        Some(braced(images.iter().enumerate().map(|(point, image)| image.unwrap_or(point))))
    }

    /// The rows of a square matrix, the images of the variables, or pairs `x => y` or `x: y`.
    fn substitution(&mut self, tokens: &[Token<'_>]) -> Option<String> {
        let items = pieces(tokens);
        let is_row =
            |item: &&[Token<'_>]| matches!(item, [Bracket('[' | '{', row)] if pieces(row).len() == self.variables);
        let sides = items
            .iter()
            .filter_map(|item| item.split(|token| matches!(token, Mark("=>" | ":" | "->"))).collect_tuple());
        let pairs: Vec<(_, _)> = sides.collect();
        let has_variable = |token: &Token<'_>| matches!(token, Word(word) if self.generators.iter().any(|name| name.starts_with(word)));
        if items.len() == self.variables && items.iter().all(is_row) {
            self.note("a matrix is written with `matrix` and braces; its column j is the image of variable j");
            return Some(format!("matrix {{{}}}", self.items(&items)));
        }
        let is_flat = !items.iter().any(|item| matches!(item, [Bracket('[' | '{', _)]));
        if !is_flat || !any(tokens, &has_variable) || pairs.len() < items.len() && items.len() != self.variables {
            return None;
        }
        self.note("the images of the variables make an element only within `map`");
        if pairs.is_empty() {
            return Some(self.ring_map(tokens));
        }
        let pairs = pairs
            .into_iter()
            .map(|(x, image)| format!("{} => {}", self.expression(x), self.expression(image)))
            .join(", ");
        Some(format!("map({0},{0},{{{pairs}}})", self.ring_name))
    }
}

fn braced(mut indices: impl Iterator<Item = usize>) -> String {
    format!("{{{}}}", indices.join(", "))
}
