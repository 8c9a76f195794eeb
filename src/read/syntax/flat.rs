//! The short way through the entries of a matrix as Macaulay2 prints them.
//!
//! Nearly all of a saved resolution is zeros and plain sums such as `-(3/7)*x_1^2*x_2+x_3^3`.
//! These are scanned straight into two arrays, of terms and of their factors: `3*x^2*y-y` adds the
//! terms `3` and `-1`, and the factors `x^2`, `y` and `y`. Anything else is left to the grammar.

use std::ops::Range;

use itertools::Itertools;

use crate::{IndexSet, limits};

/// A term: `numerator / denominator` times some of its block's factors.
pub struct FlatTerm {
    pub numerator: i64,
    pub denominator: i64,
    /// Where its factors end. They start where those of the previous term end.
    end: u32,
}

/// A plain sum: a range of the terms of one block.
#[derive(Clone, Debug)]
pub struct Sum {
    block: u32,
    pub terms: Range<u32>,
}

impl Sum {
    /// The terms from those of this sum to those of a later one in the same block.
    pub fn through(&self, last: &Self) -> Self {
        Self { block: self.block, terms: self.terms.start..last.terms.end }
    }
}

/// The terms of the plain sums that one task has scanned.
#[derive(Default)]
pub struct Block<'a> {
    number: u32,
    symbols: IndexSet<&'a str>,
    terms: Vec<FlatTerm>,
    /// The number of a symbol, and its exponent.
    factors: Vec<(u32, u32)>,
}

/// The terms of all the plain sums in the input.
#[derive(Default)]
pub struct Sums<'a> {
    /// The distinct names, with their subscripts. The factors of all the blocks refer to these.
    pub symbols: IndexSet<&'a str>,
    blocks: Vec<Block<'a>>,
    /// The terms that are part of a statement. Others were scanned in comments and strings.
    used: Vec<Sum>,
}

/// How many times `text` starts with `0, `.
#[inline]
pub fn leading_zeros(text: &[u8]) -> usize {
    const RUN: &[u8; 24] = b"0, 0, 0, 0, 0, 0, 0, 0, ";
    let mut matched = 0;
    for chunk in text.as_chunks::<24>().0 {
        for (word, zeros) in chunk.as_chunks().0.iter().zip(RUN.as_chunks().0) {
            match u64::from_le_bytes(*word) ^ u64::from_le_bytes(*zeros) {
                0 => matched += 8,
                difference => return (matched + difference.trailing_zeros() as usize / 8) / 3,
            }
        }
    }
    matched / 3 + text[matched..].as_chunks().0.iter().take_while(|chunk| *chunk == b"0, ").count()
}

/// The length and the numbers of a `(row,column) => ` at the start of `text`.
pub fn position(text: &str) -> Option<(usize, [u32; 2])> {
    let mut cursor = Cursor { text, at: 0 };
    let mut number_after = |byte| cursor.eat(byte).then(|| u32::try_from(cursor.number()?).ok())?;
    let numbers = [number_after(b'(')?, number_after(b',')?];
    let rest = text[cursor.at..].strip_prefix(") => ")?;
    Some((text.len() - rest.len(), numbers))
}

/// An ASCII letter, or the first byte of a Greek or Cyrillic one.
#[inline]
fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || (0xce..=0xd1).contains(&byte)
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == byte;
        self.at += usize::from(is_next);
        is_next
    }

    #[inline]
    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        while test(self.peek()) {
            self.at += 1;
        }
    }

    #[inline]
    fn number(&mut self) -> Option<i64> {
        let (start, mut number) = (self.at, 0i64);
        while self.peek().is_ascii_digit() {
            number = number.checked_mul(10)?.checked_add(i64::from(self.peek() - b'0'))?;
            self.at += 1;
        }
        (self.at > start).then_some(number)
    }

    /// `3`, `3/7` or `(3/7)`.
    fn coefficient(&mut self) -> Option<(i64, i64)> {
        let is_enclosed = self.eat(b'(');
        let fraction = (self.number()?, if self.eat(b'/') { self.number()? } else { 1 });
        (fraction.1 != 0 && (!is_enclosed || self.eat(b')'))).then_some(fraction)
    }

    /// `x`, `x_1`, `x_(1,2)` or `x_{1, 2}`.
    #[inline]
    fn symbol(&mut self) -> Option<&'a str> {
        let start = self.at;
        if !starts_name(self.peek()) {
            return None;
        }
        self.skip_while(|b| b.is_ascii_alphanumeric() || b == b'\'' || !b.is_ascii());
        if self.eat(b'_') {
            if self.peek().is_ascii_digit() {
                self.skip_while(|b| b.is_ascii_digit());
            } else {
                let close = if self.eat(b'(') { b')' } else { self.eat(b'{').then_some(b'}')? };
                self.skip_while(|b| b.is_ascii_digit() || matches!(b, b',' | b' ' | b'-'));
                self.eat(close).then_some(())?;
            }
        }
        Some(&self.text[start..self.at])
    }
}

impl<'a> Block<'a> {
    /// A block that will have this place among those of the [`Sums`].
    pub fn new(number: usize) -> Self {
        Self { number: number as u32, ..Self::default() }
    }

    pub fn all_terms(&self) -> Sum {
        Sum { block: self.number, terms: 0..self.terms.len() as u32 }
    }

    /// The length and the terms of a plain sum at the start of `text`, if a list's item ends with it.
    pub fn scan(&mut self, text: &'a str) -> Option<(usize, Sum)> {
        let (terms, factors) = (self.terms.len(), self.factors.len());
        let mut cursor = Cursor { text, at: 0 };
        if self.sum(&mut cursor).is_some()
            && matches!(cursor.peek(), b',' | b'}')
            && self.factors.len().max(self.terms.len()) < u32::MAX as usize
        {
            return Some((cursor.at, Sum { block: self.number, terms: terms as u32..self.terms.len() as u32 }));
        }
        self.terms.truncate(terms);
        self.factors.truncate(factors);
        None
    }

    fn sum(&mut self, cursor: &mut Cursor<'a>) -> Option<()> {
        loop {
            let sign = if cursor.eat(b'-') { -1 } else { 1 };
            let has_coefficient = !starts_name(cursor.peek());
            let (numerator, denominator) = if has_coefficient { cursor.coefficient()? } else { (1, 1) };
            let (mut has_factor, mut length) = (!has_coefficient || cursor.eat(b'*'), 0);
            while has_factor {
                let symbol = cursor.symbol()?;
                let exponent = if cursor.eat(b'^') { u32::try_from(cursor.number()?).ok()? } else { 1 };
                length += exponent as usize;
                (length <= limits::DEGREE.most).then_some(())?;
                self.factors.push((self.symbols.insert_full(symbol).0 as u32, exponent));
                has_factor = cursor.eat(b'*');
            }
            self.terms.push(FlatTerm { numerator: sign * numerator, denominator, end: self.factors.len() as u32 });
            if cursor.peek() != b'-' && !cursor.eat(b'+') {
                return Some(());
            }
        }
    }
}

impl<'a> Sums<'a> {
    pub fn new(mut blocks: Vec<Block<'a>>, used: Vec<Sum>) -> Self {
        let mut symbols = IndexSet::default();
        for block in &mut blocks {
            let numbers = block.symbols.drain(..).map(|symbol| symbols.insert_full(symbol).0 as u32).collect_vec();
            block.factors.iter_mut().for_each(|(symbol, _)| *symbol = numbers[*symbol as usize]);
        }
        Self { symbols, blocks, used }
    }

    /// The symbols that occur in the sums, without those of text that turned out to be none.
    pub fn used_symbols(&self) -> impl Iterator<Item = &'a str> {
        let factors = self.used.iter().flat_map(|sum| self.terms(sum)).flat_map(|(_, factors)| factors);
        factors.map(|(symbol, _)| *symbol).unique().map(|symbol| self.symbols[symbol as usize])
    }

    /// The terms of a sum, each with its factors.
    pub fn terms(&self, sum: &Sum) -> impl Iterator<Item = (&FlatTerm, &[(u32, u32)])> {
        let Block { terms, factors, .. } = &self.blocks[sum.block as usize];
        let mut start = sum.terms.start.checked_sub(1).map_or(0, |previous| terms[previous as usize].end);
        let terms = terms[sum.terms.start as usize..sum.terms.end as usize].iter();
        terms.map(move |term| (term, &factors[std::mem::replace(&mut start, term.end) as usize..term.end as usize]))
    }
}
