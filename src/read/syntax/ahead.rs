//! Lists of zeros and plain sums, scanned side by side before the grammar comes to them.
//!
//! Such a list reads the same wherever it stands. So each task tries every opening brace in its share
//! of the text, and the grammar later takes the lists at which it arrives and never sees the others.

use std::collections::VecDeque;

use itertools::Itertools;
use memchr::memchr;

use super::expression::{Expression, Form};
use super::flat::{self, Block, Sum, Sums, leading_zeros};
use crate::{limits, parallel};

/// The least share of a text that is worth a task, in bytes.
const LEAST_SHARE: usize = 32 << 10;

/// Reads the zeros and plain sums that are the bulk of a matrix, so that the grammar need not.
pub struct Scanner<'a> {
    /// One for each task, after a first for the sums that the grammar meets itself.
    blocks: Vec<Block<'a>>,
    /// The lists that were found ahead and that the grammar has not reached, in the order of the text.
    lists: VecDeque<Expression<'a>>,
    /// The terms of each list that the grammar has taken.
    taken: Vec<Sum>,
}

impl<'a> Scanner<'a> {
    pub fn new() -> Self {
        Self { blocks: vec![Block::new(0)], lists: VecDeque::new(), taken: Vec::new() }
    }

    pub fn into_sums(mut self) -> Sums<'a> {
        self.taken.push(self.blocks[0].all_terms());
        Sums::new(self.blocks, self.taken)
    }

    /// Continues a list that the grammar is reading, as [`flat_run`] does.
    pub fn flat_run(&mut self, list: &mut List<'a>, rest: &mut &'a str, end: usize) -> bool {
        flat_run(&mut self.blocks[0], list, rest, end)
    }

    /// Scans a text, whose first byte has the position `start`, if it is long.
    pub fn scan_ahead(&mut self, text: &'a str, start: usize) {
        let count = (text.len() / LEAST_SHARE).min(16 * rayon::current_num_threads());
        let bounds = (0..=count).map(|k| k * text.len().div_ceil(count.max(1)));
        let scan = |(number, (mut at, end)): (usize, (usize, usize))| {
            let (mut block, mut lists) = (Block::new(number), Vec::new());
            while let Some(brace) = text.as_bytes().get(at..end.min(text.len())).and_then(|share| memchr(b'{', share)) {
                let (mut list, mut rest) = (List::default(), &text[at + brace + 1..]);
                let is_flat = flat_run(&mut block, &mut list, &mut rest, start + text.len());
                let span = start + at + brace..start + text.len() - rest.len();
                at = span.end - start;
                if is_flat && list.length <= limits::RANK.most {
                    lists.push(Expression { span, form: Form::List(list.length, list.items) });
                }
            }
            (block, lists)
        };
        for (block, lists) in parallel::map((self.blocks.len()..).zip(bounds.tuple_windows()), scan) {
            self.blocks.push(block);
            self.lists.extend(lists);
        }
    }

    /// The list that starts at a position, which is beyond all those asked for before.
    pub fn list_at(&mut self, position: usize) -> Option<Expression<'a>> {
        while self.lists.front()?.span.start < position {
            self.lists.pop_front();
        }
        if let Form::List(_, items) = &self.lists.front().filter(|list| list.span.start == position)?.form {
            let [first, last] = [items.first(), items.last()].map(|item| Some(item?.1.flat()?.1));
            self.taken.extend(first.zip(last).map(|(first, last)| first.through(last)));
        }
        self.lists.pop_front()
    }
}

/// A list in braces, as far as it has been read.
#[derive(Default)]
pub struct List<'a> {
    pub length: usize,
    /// The items other than `0`, with their positions.
    pub items: Vec<(usize, Expression<'a>)>,
}

/// Takes zeros and plain sums into `list`, each with the comma after it, and says whether they lead
/// to the closing brace, which it takes too. The text ends at the position `end`.
fn flat_run<'a>(block: &mut Block<'a>, list: &mut List<'a>, rest: &mut &'a str, end: usize) -> bool {
    loop {
        let zeros = leading_zeros(rest.as_bytes());
        (list.length, *rest) = (list.length + zeros, &rest[3 * zeros..]);
        if rest.starts_with("0,") || rest.starts_with("0}") {
            *rest = &rest[1..];
        } else if let Some(item) = item(block, rest, end) {
            list.items.push((list.length, item));
        } else {
            return false;
        }
        list.length += 1;
        let (is_closed, after) = (rest.starts_with('}'), &rest[1..]);
        *rest = if is_closed { after } else { after.trim_start_matches([' ', '\n']) };
        if is_closed {
            return true;
        }
    }
}

/// Takes an item of a list that is a plain sum, with or without its position in a matrix.
#[inline]
fn item<'a>(block: &mut Block<'a>, rest: &mut &'a str, end: usize) -> Option<Expression<'a>> {
    let (start, position) = (end - rest.len(), flat::position(rest));
    let entry = &rest[position.map_or(0, |(length, _)| length)..];
    let (size, sum) = block.scan(entry)?;
    let text;
    (text, *rest) = entry.split_at(size);
    let form = match position {
        Some((_, numbers)) => Form::Placed(numbers, text, sum),
        None => Form::Flat(text, sum),
    };
    Some(Expression { span: start..end - rest.len(), form })
}
