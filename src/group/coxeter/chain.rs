//! Stabiliser chains of permutation groups, by the random Schreier–Sims algorithm.

use fastrand::Rng;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::group::permutation::{Permutation, SignedPermutation, compose, cycles};
use crate::group::program::{StraightLineProgram, Word};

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
    levels: Vec<Level>,
}

struct Level {
    generators: Vec<Tracked>,
    orbit: Vec<usize>,
    /// For each point of the orbit, an element that takes this level's point there.
    transversal: Vec<Option<Tracked>>,
}

/// After this many random elements in a row that are already in the chain, it is taken as complete.
const PATIENCE: usize = 64;

impl Chain {
    /// A chain in the group that `generators` generate, if one reaches `order`. A chain only ever
    /// understates the order, so a result is a proof; it is complete if the group is no larger.
    pub fn reaching(generators: &[Permutation], order: &BigUint) -> Option<Self> {
        let points = generators[0].len();
        let identity = Tracked { images: (0..points).collect(), word: Word::IDENTITY, inverse: Word::IDENTITY };
        let level = |point| {
            let transversal = (0..points).map(|other| (other == point).then(|| identity.clone())).collect();
            Level { generators: Vec::new(), orbit: vec![point], transversal }
        };
        let mut chain =
            Self { program: StraightLineProgram::new(generators.len()), levels: (0..points).map(level).collect() };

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

    /// A word for an element of the group.
    pub fn word(&mut self, permutation: &[usize]) -> Word {
        let (mut rest, mut word) = (permutation.to_vec(), Word::IDENTITY);
        for (point, level) in self.levels.iter().enumerate() {
            let step = level.transversal[rest[point]].as_ref().expect("the element is in the group");
            word = self.program.product(word, step.word);
            rest = compose(&inverse(step).images, &rest);
        }
        word
    }

    fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.orbit.len()).product()
    }

    /// Enlarges the chain by what is left of `element` after sifting, and says whether anything was.
    fn absorb(&mut self, mut element: Tracked) -> bool {
        for point in 0..self.levels.len() {
            match &self.levels[point].transversal[element.images[point]] {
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

/// A chain on more points takes too much memory to be a short cut.
const MOST_POINTS: usize = 256;

/// Whether these elements are quickly proved to generate a group of an order above `most`.
pub fn is_larger_than(generators: &[SignedPermutation], most: usize) -> bool {
    let generators = generators.iter().map(|g| g.0.clone()).collect::<Vec<_>>();
    generators[0].len() <= MOST_POINTS && Chain::reaching(&generators, &(most + 1).into()).is_some()
}

impl Level {
    fn extend(&mut self, program: &mut StraightLineProgram, generator: Tracked) {
        self.generators.push(generator);
        let mut next = 0;
        while let Some(&point) = self.orbit.get(next) {
            for generator in &self.generators {
                let image = generator.images[point];
                if let (None, Some(step)) = (&self.transversal[image], &self.transversal[point]) {
                    self.transversal[image] = Some(product(program, generator, step));
                    self.orbit.push(image);
                }
            }
            next += 1;
        }
    }
}

fn product(program: &mut StraightLineProgram, left: &Tracked, right: &Tracked) -> Tracked {
    let (word, inverse) = (program.product(left.word, right.word), program.product(right.inverse, left.inverse));
    Tracked { images: compose(&left.images, &right.images), word, inverse }
}

fn inverse(element: &Tracked) -> Tracked {
    let mut images = vec![0; element.images.len()];
    element.images.iter().enumerate().for_each(|(point, &image)| images[image] = point);
    Tracked { images, word: element.inverse, inverse: element.word }
}
