//! Stabiliser chains of permutation groups, by the random Schreier–Sims algorithm.

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::group::permutation::{self, Permutation, compose, cycles};
use crate::group::program::{StraightLineProgram, Word};
use crate::{IndexMap, IndexSet, orbit};

/// A permutation, with words for it and for its inverse.
#[derive(Clone)]
struct Tracked {
    images: Permutation,
    word: Word,
    inverse: Word,
}

/// For each point, the elements that fix all earlier points, and where they take it.
pub struct Chain {
    pub program: StraightLineProgram,
    given: Vec<Permutation>,
    levels: Vec<Level>,
}

struct Level {
    generators: Vec<Tracked>,
    /// For each point of the orbit, an element that takes this level's point there.
    transversal: IndexMap<usize, Tracked>,
}

/// After this many random elements in a row that are already in the chain, it is taken as complete.
const PATIENCE: usize = 64;

impl Chain {
    /// A chain in the group that `generators` generate, if one reaches `order`. A chain only ever
    /// understates the order, so a result is a proof; it is complete if the group is no larger.
    pub fn reaching(generators: &[Permutation], order: &BigUint) -> Option<Self> {
        let points = generators[0].len();
        let identity = Tracked { images: (0..points).collect(), word: Word::IDENTITY, inverse: Word::IDENTITY };
        let level =
            |point| Level { generators: Vec::new(), transversal: IndexMap::from_iter([(point, identity.clone())]) };
        let mut chain = Self {
            program: StraightLineProgram::new(generators.len()),
            given: generators.to_vec(),
            levels: (0..points).map(level).collect(),
        };

        let mut pool = Vec::new();
        for (k, images) in generators.iter().enumerate() {
            let period =
                cycles(images).iter().fold(BigUint::from(1u32), |period, cycle| period.lcm(&cycle.len().into()));
            let inverse = chain.program.power(Word::generator(k), &(period - 1u32).to_u64_digits());
            let generator = Tracked { images: images.clone(), word: Word::generator(k), inverse };
            pool.extend(chain.absorb(generator.clone()).then_some(generator));
        }
        // Product replacement, with an accumulator, gives elements that are close to uniform.
        pool = pool.iter().cycle().take(pool.len().max(6)).cloned().collect();
        let (mut rng, mut random, mut idle) = (Rng::with_seed(0), identity, 0);
        while chain.order() < *order {
            if pool.is_empty() || idle > PATIENCE + points {
                return None;
            }
            let i = rng.usize(..pool.len());
            pool[i] = product(&mut chain.program, &pool[i], &pool[(i + rng.usize(1..pool.len())) % pool.len()]);
            random = product(&mut chain.program, &random, &pool[i]);
            idle = if chain.absorb(random.clone()) { 0 } else { idle + 1 };
        }
        Some(chain)
    }

    /// A word for `permutation`, if it is in the group.
    pub fn word(&mut self, permutation: &[usize]) -> Option<Word> {
        Some(self.steps(permutation)?.into_iter().fold(Word::IDENTITY, |word, step| self.program.product(word, step)))
    }

    /// Members of the transversals whose product is `permutation`.
    fn steps(&self, permutation: &[usize]) -> Option<Vec<Word>> {
        let (mut rest, mut steps) = (permutation.to_vec(), Vec::new());
        for (point, level) in self.levels.iter().enumerate() {
            if rest[point] != point {
                let step = level.transversal.get(&rest[point])?;
                steps.push(step.word);
                rest = compose(&permutation::inverse(&step.images), &rest);
            }
        }
        Some(steps)
    }

    /// Some words, and pairs of lists of their indices that have equal products. By Schreier's lemma, matrices that satisfy
    /// these relations generate a quotient of the group. The chain must be complete.
    pub fn relations(&self) -> (Vec<Word>, Vec<[Vec<usize>; 2]>) {
        let (mut words, mut relations) = (IndexSet::default(), Vec::new());
        let mut relate = |product: Vec<Word>, images: &[usize]| {
            let sides = [product, self.steps(images).expect("the chain is complete")];
            relations.push(sides.map(|side| side.into_iter().map(|word| words.insert_full(word).0).collect_vec()));
        };
        self.given.iter().enumerate().for_each(|(k, images)| relate(vec![Word::generator(k)], images));
        for level in self.levels.iter().filter(|level| level.transversal.len() > 1) {
            for (generator, step) in level.generators.iter().cartesian_product(level.transversal.values()) {
                relate(vec![generator.word, step.word], &compose(&generator.images, &step.images));
            }
        }
        (words.into_iter().collect(), relations)
    }

    fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.transversal.len()).product()
    }

    /// Enlarges the chain by what is left of `element` after sifting, and says whether anything was.
    fn absorb(&mut self, mut element: Tracked) -> bool {
        for point in 0..self.levels.len() {
            match self.levels[point].transversal.get(&element.images[point]) {
                Some(_) if element.images[point] == point => {}
                Some(step) => element = product(&mut self.program, &inverse(step), &element),
                None => {
                    self.levels[..=point].iter_mut().for_each(|level| level.extend(&mut self.program, element.clone()));
                    return true;
                }
            }
        }
        false
    }
}

impl Level {
    fn extend(&mut self, program: &mut StraightLineProgram, generator: Tracked) {
        self.generators.push(generator);
        let image = |g: &Tracked, point: &usize, _: &Tracked| g.images[*point];
        orbit::transport(&mut self.transversal, &self.generators, image, |g, step| product(program, g, step));
    }
}

fn product(program: &mut StraightLineProgram, left: &Tracked, right: &Tracked) -> Tracked {
    let (word, inverse) = (program.product(left.word, right.word), program.product(right.inverse, left.inverse));
    Tracked { images: compose(&left.images, &right.images), word, inverse }
}

fn inverse(element: &Tracked) -> Tracked {
    Tracked { images: permutation::inverse(&element.images), word: element.inverse, inverse: element.word }
}
