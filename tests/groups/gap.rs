//! Tables and decompositions against GAP's.

use bettichar::CharacterTable;
use itertools::Itertools;

use crate::fixture::{self, FIXTURES, Fixture};
use crate::input::{graded, table};

/// A table as text. The head of a column has its order, its size, and the given elements in it.
struct Cells {
    heads: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Cells {
    fn of_gap(fixture: &Fixture) -> Self {
        let [orders, sizes, given] = ["orders", "sizes", "given"].map(|label| fixture.lines(label).concat());
        let members = |c: usize| given.iter().positions(|class| *class == (c + 1).to_string()).collect_vec();
        Self {
            heads: (0..orders.len()).map(|c| format!("{} {} {:?}", orders[c], sizes[c], members(c))).collect(),
            rows: fixture.lines("row").iter().map(|row| row.iter().map(ToString::to_string).collect()).collect(),
        }
    }

    fn of(table: &CharacterTable) -> Self {
        let members = |c: usize| table.element_classes.iter().positions(|class| *class == c).collect_vec();
        let classes = table.classes.iter().enumerate();
        Self {
            heads: classes.map(|(c, class)| format!("{} {} {:?}", class.order, class.size, members(c))).collect(),
            rows: table.irreducibles.iter().map(|row| row.values().collect()).collect(),
        }
    }

    /// The rows, cut down to some columns and sorted.
    fn restricted(&self, columns: &[usize]) -> Vec<Vec<&String>> {
        self.rows.iter().map(|row| columns.iter().map(|&c| &row[c]).collect_vec()).sorted().collect()
    }

    /// Whether `chosen` extends to an order of the columns in which the rows are those of `other`.
    fn can_match(&self, other: &Self, chosen: &[usize]) -> bool {
        let next = chosen.len();
        if self.restricted(chosen) != other.restricted(&(0..next).collect_vec()) {
            return false;
        }
        let Some(head) = other.heads.get(next) else { return next == self.heads.len() };
        let mut candidates = self.heads.iter().positions(|own| own == head).filter(|c| !chosen.contains(c));
        candidates.any(|c| self.can_match(other, &[chosen, &[c]].concat()))
    }
}

pub fn agrees_with_gap(table: &CharacterTable, fixture: &Fixture) -> bool {
    Cells::of(table).can_match(&Cells::of_gap(fixture), &[])
}

#[test]
fn tables_agree_with_gaps_up_to_the_order_of_rows_and_columns() {
    for fixture in FIXTURES.iter() {
        assert!(agrees_with_gap(&table(&fixture.input), fixture), "{}", fixture.name);
    }
}

#[test]
fn the_comparison_tells_the_two_extraspecial_groups_apart() {
    let [plus, minus] = ["extraspecial-32-plus", "extraspecial-32-minus"].map(fixture::named);
    assert!(!Cells::of_gap(plus).can_match(&Cells::of_gap(minus), &[]));
}

#[test]
fn cubic_forms_decompose_as_in_gap() {
    for fixture in fixture::decomposable() {
        let parts = fixture::by_dimension(&graded(&fixture.input, &[3]));
        assert_eq!(parts, fixture.lines("cubics")[0], "{}", fixture.name);
    }
}
