//! What only the Macaulay2 package asks of a problem.

use std::cell::RefCell;

use itertools::Itertools;

use super::{Options, Problem};
use crate::decompose::{Names, Purpose, find_group};
use crate::error::Result;

impl Problem {
    /// Gives the irreducibles the names that they have for the ring alone, if the group acts faithfully there. Otherwise
    /// their letters depend on the module too, and answers for two modules cannot be compared. `group` is as for
    /// [`Options::group`].
    #[doc(hidden)]
    pub fn name_on_ring(&mut self, group: Option<&str>) {
        if self.checked.acts_by_default {
            return;
        }
        let order = |problem: &Self| {
            Some(find_group(&problem.checked, Purpose::Table, group.map(Names::Group)).ok()?.table.order)
        };
        if let Some(whole) = order(self) {
            self.checked.is_group_on_ring = true;
            self.checked.is_group_on_ring = order(self) == Some(whole);
        }
    }

    /// Some products, and the word of each class of [`Self::table_with`]. Word 0 is the identity, the next are the
    /// elements, and each later one is the next product, whose right factor is applied first.
    ///
    /// # Errors
    /// As for [`Self::table_with`].
    #[doc(hidden)]
    pub fn class_words(&self, options: &Options) -> Result<(Vec<[usize; 2]>, Vec<usize>)> {
        self.checked.require_elements()?;
        let group = find_group(&self.checked, Purpose::Table, options.names())?;
        let (elements, products) = ((1..=self.checked.input.elements.len()).collect_vec(), RefCell::new(Vec::new()));
        let words = group.program.evaluate(0, &elements, &group.words, |&left, &right| {
            products.borrow_mut().push([left, right]);
            elements.len() + products.borrow().len()
        });
        Ok((products.into_inner(), words))
    }
}
