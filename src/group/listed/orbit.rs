//! Orbits, as the permutations that the generators induce on them.

use std::collections::VecDeque;

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// How many points' images are formed at a time.
const BATCH: usize = 4096;

/// The points of an orbit, numbered by their distance from the origin, which is point 0.
pub struct Orbit {
    /// `images[s][x]` is where the generator `s` takes `x`.
    pub images: Vec<Vec<u32>>,
    /// For each point, a label that does not depend on the generators.
    pub labels: Vec<u128>,
    /// For each point, `(s, x)` of which it is that image, with `x` nearer to the origin.
    parents: Vec<(u32, u32)>,
}

impl Orbit {
    /// The orbit of `origin`, unless it has more than `most` points. Labels tell points apart, so
    /// that only the points at the rim of the search are in memory.
    pub fn new<T: Send + Sync>(
        origin: T,
        generators: usize,
        most: usize,
        image: impl Fn(usize, &T) -> T + Sync,
        label: impl Fn(&T) -> u128 + Sync,
    ) -> Option<Self> {
        let (mut images, mut labels, mut parents) = (vec![Vec::new(); generators], vec![label(&origin)], vec![(0, 0)]);
        let mut numbers = FxHashMap::from_iter([(labels[0], 0)]);
        let mut pending = VecDeque::from([origin]);
        while !pending.is_empty() {
            let batch = pending.drain(..pending.len().min(BATCH)).collect_vec();
            let step = |k: usize| {
                let point = image(k % generators, &batch[k / generators]);
                (label(&point), point)
            };
            let steps: Vec<_> = (0..batch.len() * generators).into_par_iter().with_min_len(256).map(step).collect();
            for (s, (label, point)) in (0..generators).cycle().zip(steps) {
                let number = *numbers.entry(label).or_insert_with(|| {
                    parents.push((s as u32, images[s].len() as u32));
                    labels.push(label);
                    pending.push_back(point);
                    labels.len() as u32 - 1
                });
                images[s].push(number);
            }
            if labels.len() > most {
                return None;
            }
        }
        Some(Self { images, labels, parents })
    }

    pub fn size(&self) -> usize {
        self.parents.len()
    }

    /// A shortest list of generators whose product takes the origin to `point`.
    pub fn word(&self, mut point: u32) -> Vec<usize> {
        let mut word = Vec::new();
        while point != 0 {
            let (s, nearer) = self.parents[point as usize];
            word.push(s as usize);
            point = nearer;
        }
        word
    }

    /// For each point of this orbit, where its word takes `point` of the `other`.
    pub fn transport(&self, other: &Self, point: u32) -> Vec<u32> {
        let mut moved = Vec::with_capacity(self.size());
        moved.push(point);
        for &(s, x) in &self.parents[1..] {
            moved.push(other.images[s as usize][moved[x as usize] as usize]);
        }
        moved
    }

    /// Whether the stabiliser of the origin fixes `point` of the `other` orbit. By Schreier's lemma
    /// it does if transport commutes with the generators.
    pub fn stabiliser_fixes(&self, other: &Self, point: u32) -> bool {
        let moved = self.transport(other, point);
        let commutes = |(here, there): (&Vec<u32>, &Vec<u32>)| {
            here.iter().zip(&moved).all(|(&image, &y)| moved[image as usize] == there[y as usize])
        };
        self.images.iter().zip(&other.images).all(commutes)
    }

    /// Whether the stabiliser of the origin is a normal subgroup.
    pub fn is_regular(&self) -> bool {
        self.images.iter().all(|images| self.stabiliser_fixes(self, images[0]))
    }
}
