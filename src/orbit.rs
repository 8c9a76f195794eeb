//! Orbits under some generators, breadth first.
//!
//! `image(g, x)` is where the generator `g` takes the point `x`. Under "add 2 modulo 6" the orbit [`of`] 1 is `1, 3, 5`,
//! and the [`partition`] of `0..6` is into the even and the odd numbers.

use std::hash::Hash;

use crate::{IndexMap, IndexSet};

/// `starts` and then the other points of their orbits, each once. No more are sought than are taken.
pub fn of<T: Clone + Eq + Hash, G>(
    starts: impl IntoIterator<Item = T>,
    generators: impl IntoIterator<Item = G> + Clone,
    image: impl Fn(G, &T) -> T,
) -> impl Iterator<Item = T> {
    let (mut points, mut done) = (IndexSet::from_iter(starts), 0);
    (0..).map_while(move |k| {
        while k == points.len() && done < k {
            generators.clone().into_iter().for_each(|g| _ = points.insert(image(g, &points[done])));
            done += 1;
        }
        points.get_index(k).cloned()
    })
}

/// The orbits of the points `0..count`, each from its least point.
pub fn partition(count: usize, generators: usize, image: &dyn Fn(usize, &usize) -> usize) -> Vec<Vec<usize>> {
    let (mut is_seen, mut orbits) = (vec![false; count], Vec::new());
    for start in 0..count {
        if !is_seen[start] {
            orbits.push(of([start], 0..generators, image).inspect(|point| is_seen[*point] = true).collect());
        }
    }
    orbits
}

/// Extends the `known` points to their orbits. Each bears a value, such as an element that leads to it. That of a new
/// point is what `carry` makes of the value of the first point that a generator takes there.
pub fn transport<T: Eq + Hash, V, G>(
    known: &mut IndexMap<T, V>,
    generators: &[G],
    image: impl Fn(&G, &T, &V) -> T,
    mut carry: impl FnMut(&G, &V) -> V,
) {
    let mut done = 0;
    while done < known.len() {
        for g in generators {
            let (point, value) = known.get_index(done).expect("no point is removed");
            let point = image(g, point, value);
            if !known.contains_key(&point) {
                known.insert(point, carry(g, value));
            }
        }
        done += 1;
    }
}
