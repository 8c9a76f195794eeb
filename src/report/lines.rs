//! Putting cells, terms and words on lines, for text and for LaTeX.

use std::ops::Range;

/// The cells of one line of a table.
pub fn line(labels: impl IntoIterator<Item: ToString>, values: impl IntoIterator<Item: ToString>) -> Vec<String> {
    labels.into_iter().map(|label| label.to_string()).chain(values.into_iter().map(|value| value.to_string())).collect()
}

/// Cuts the items into runs whose widths add up to at most `room`. An item that is wider stands alone, and no items
/// make one empty run.
pub fn runs(items: Range<usize>, width: &dyn Fn(usize) -> usize, room: usize) -> Vec<Range<usize>> {
    let (mut runs, mut start, mut used) = (Vec::new(), items.start, 0);
    for k in items.clone() {
        used += width(k);
        if used > room && k > start {
            runs.push(start..k);
            (start, used) = (k, width(k));
        }
    }
    runs.push(start..items.end);
    runs
}

/// The words of `text` in lines of at most `room` letters.
pub fn paragraph(text: &str, room: usize) -> Vec<String> {
    let words: Vec<_> = text.split(' ').collect();
    runs(0..words.len(), &|k| words[k].len() + 1, room + 1).into_iter().map(|run| words[run].join(" ")).collect()
}
