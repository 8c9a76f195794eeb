//! Sets of letters that a group permutes, read off the variables and their subscripts.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::name::FactorName;
use crate::field::{ExactField, Field, Scalar};
use crate::fingerprint::fingerprint;
use crate::group::permutation::{
    Permutation, ScaledPermutation, compose, cycles, intertwiners, inverse, is_even, order,
};
use crate::orbit;
use crate::sort::Sort;

/// A group on more letters, or with more points in its model, has far too many classes for a table.
const MOST_LETTERS: usize = 128;
const MOST_POINTS: usize = 300;

/// The variables of a ring, which all the elements permute up to scalars.
pub struct Variables<'a> {
    pub field: &'a ExactField,
    pub names: &'a [String],
    pub generators: Vec<ScaledPermutation>,
    /// An `m`, and the element of the field that stands for `E(m)`.
    pub root_of_unity: (u64, Scalar),
}

/// A transitive action on the points of a model, as a candidate for a factor.
#[derive(Clone)]
pub struct Alphabet {
    /// The smallest group of its family that holds the generators.
    pub name: FactorName,
    /// The names of the points.
    pub points: Vec<String>,
    pub generators: Vec<Permutation>,
    /// What the factors of a product are sorted by, so that rows come before columns: the family's own
    /// position, and then the first variable that bears one of the letters.
    pub position: (usize, usize, usize),
}

/// The names of `E(m)^e` times each letter.
fn multiples(letters: &[String], m: usize) -> Vec<String> {
    let multiple = |(letter, e): (&String, usize)| match e {
        0 => letter.clone(),
        _ if m == 2 => format!("-{letter}"),
        1 => format!("E({m})*{letter}"),
        _ => format!("E({m})^{e}*{letter}"),
    };
    letters.iter().cartesian_product(0..m).map(multiple).collect()
}

/// The smallest `G(m,p,n)` that holds these elements of `G(m,1,n)`.
fn monomial(generators: &[Permutation], m: usize) -> FactorName {
    let p = generators.iter().fold(m, |p, g| p.gcd(&g.iter().step_by(m).map(|point| point % m).sum()));
    FactorName::Monomial { n: generators[0].len() / m, m, p }
}

impl Alphabet {
    /// With the letters `1, 2, ...`.
    pub fn numbered(name: FactorName, generators: Vec<Permutation>) -> Self {
        let m = name.roots_of_unity();
        let letters = (1..=generators[0].len() / m).map(|letter| letter.to_string()).collect_vec();
        Self { name, points: multiples(&letters, m), generators, position: (0, 0, 0) }
    }

    /// The same action with its points in this order.
    fn reordered(&self, points: &[usize], name: impl FnOnce(&[Permutation]) -> FactorName) -> Self {
        let generators = self.generators.iter().map(|g| compose(&inverse(points), &compose(g, points))).collect_vec();
        let points = points.iter().map(|&point| self.points[point].clone()).collect();
        Self { name: name(&generators), points, generators, position: self.position }
    }

    /// The actions on the cycles of a permutation that commutes with the generators, as on the pairs of opposite
    /// vertices of a cross-polytope: for the first that has order 2, and for the first of the largest order.
    fn on_cycles(&self) -> Vec<Self> {
        let commuting = intertwiners(&self.generators, &self.generators);
        let pairs = commuting.iter().find(|rotation| order(rotation) == 2 && rotation.len() >= 4);
        let longest =
            commuting.iter().rev().max_by_key(|rotation| order(rotation)).filter(|rotation| order(rotation) > 2);
        let action = |rotation: &Permutation| {
            self.reordered(&cycles(rotation).concat(), |generators| monomial(generators, order(rotation)))
        };
        pairs.into_iter().chain(longest).map(action).collect()
    }

    /// The action on blocks of more than two letters, as on the two sides of a bipartite graph, if there is one.
    fn on_blocks(&self) -> Option<Self> {
        let size = self.points.len();
        (1..size).find_map(|second| {
            // The finest blocks that the generators permute, of which one has the first letter and `second`.
            let (mut blocks, mut pending) = ((0..size).collect_vec(), vec![(0, second)]);
            while let Some((a, b)) = pending.pop() {
                let (kept, merged) = (blocks[a].min(blocks[b]), blocks[a].max(blocks[b]));
                if kept != merged {
                    blocks.iter_mut().filter(|block| **block == merged).for_each(|block| *block = kept);
                    pending.extend(self.generators.iter().map(|g| (g[a], g[b])));
                }
            }
            let k = blocks.iter().filter(|block| **block == 0).count();
            let points = (0..size).sorted_unstable_by_key(|&letter| (blocks[letter], letter)).collect_vec();
            (2 < k && k < size).then(|| self.reordered(&points, |_| FactorName::Wreath { k, n: size / k }))
        })
    }
}

/// A letter is known by the variables that bear it, each with a mark that says how. Among the `x_(i,j)`, the row
/// `1` is `x_(1,1), x_(1,2), ...`, all marked 0. Among the `y_(2,0,1)`, the first place is every variable, marked
/// by the subscript that it has there.
type Letter = Vec<(usize, usize)>;

/// Letters that the group may permute, with their names.
struct Family {
    letters: Vec<(String, Letter)>,
    /// For one of several subscripts, the first variable that has them, and which of them it is.
    position: Option<(usize, usize)>,
}

impl Family {
    /// Gathers the variables and marks of each name. Letters follow the first variables that bear them.
    fn new(position: Option<(usize, usize)>, marks: impl Iterator<Item = (String, (usize, usize))>) -> Self {
        let mut letters = BTreeMap::<_, Letter>::new();
        marks.for_each(|(name, mark)| letters.entry(name).or_default().push(mark));
        letters.values_mut().for_each(|letter| letter.sort_unstable());
        Self { letters: letters.ordered_by(|(name, letter)| (letter[0].0, name.len())), position }
    }
}

fn families(names: &[String], is_classical: bool) -> Vec<Family> {
    let split =
        |name| str::split(name, ['_', ',', ' ', '(', ')', '{', '}']).filter(|part| !part.is_empty()).collect_vec();
    // The base of each name, and then its subscripts.
    let parts = names.iter().map(|name| split(name)).collect_vec();
    let all = (0..names.len()).collect_vec();
    let by_base = all.iter().copied().into_group_map_by(|&x| (parts[x].first(), parts[x].len()));
    let mut kinds = by_base.into_values().sorted_unstable().collect_vec();
    if kinds.len() > 1 {
        kinds.push(all.clone());
    }
    let mut families = kinds.iter().flat_map(|variables| subscript_families(&parts, variables)).collect_vec();
    families.push(Family::new(None, all.iter().map(|&x| (names[x].clone(), (x, 0)))));
    families.push(Family::new(None, all.iter().filter_map(|&x| Some((parts[x].first()?.to_string(), (x, 0))))));
    if !is_classical {
        // Rows and columns together, which a transposition exchanges.
        let apart = |&x: &usize| {
            parts[x].iter().enumerate().skip(1).map(move |(t, own)| (format!("{own}{}", "'".repeat(t - 1)), (x, 0)))
        };
        families.extend(kinds.iter().map(|variables| Family::new(None, variables.iter().flat_map(apart))));
    }
    families
}

/// The subscripts of some variables: each on its own, as in `x_(i,j)`; all together, as in
/// `p_(i,j)`; and their places, as in `y_(2,0,1)`.
fn subscript_families(parts: &[Vec<&str>], variables: &[usize]) -> Vec<Family> {
    let length = variables.iter().map(|&x| parts[x].len()).min().unwrap_or(0);
    let on_its_own = |t: usize| {
        let position = (length > 2).then(|| (variables[0], t));
        Family::new(position, variables.iter().map(|&x| (parts[x][t].to_owned(), (x, 0))))
    };
    let subscripts_of = |&x: &usize| parts[x].iter().enumerate().skip(1).map(move |(t, subscript)| (x, t, *subscript));
    let subscripts = variables.iter().flat_map(subscripts_of).collect_vec();
    let marks: FxHashMap<&str, usize> = subscripts.iter().map(|(.., subscript)| *subscript).unique().zip(0..).collect();
    let together = Family::new(None, subscripts.iter().map(|&(x, _, subscript)| (subscript.to_owned(), (x, 0))));
    let places =
        Family::new(None, subscripts.iter().map(|&(x, t, subscript)| (format!("#{t}"), (x, marks[subscript]))));
    (1..length).map(on_its_own).chain([together, places]).collect()
}

/// Where a generator takes each letter, and by what it multiplies the letter's variables, unless it treats them unequally.
type Moves = Vec<(usize, Option<Scalar>)>;

impl Variables<'_> {
    /// All candidates, those from subscripts first. The classical ones are `S_n` and `B_n`, with no scalars but signs.
    pub(super) fn alphabets(&self, is_classical: bool) -> Vec<Alphabet> {
        if is_classical && self.generators.iter().any(|g| g.signed(self.field).is_none()) {
            return Vec::new();
        }
        let mut alphabets = Vec::new();
        for family in families(self.names, is_classical) {
            let Some(moves) = self.action(&family) else { continue };
            let orbits = orbit::partition(family.letters.len(), moves.len(), &|k, letter| moves[k][*letter].0);
            for mut orbit in orbits.into_iter().filter(|orbit| orbit.len() <= MOST_LETTERS) {
                orbit.sort_unstable();
                let (plain, scalars) = on_orbit(&family, &moves, &orbit);
                let scaled = scalars.and_then(|scalars| self.with_scalars(&plain, &scalars));
                let derived = [plain.on_cycles(), Vec::from_iter((!is_classical).then(|| plain.on_blocks()).flatten())];
                alphabets.extend(
                    [Some(plain).filter(|_| orbit.len() > 1), scaled].into_iter().flatten().chain(derived.concat()),
                );
            }
        }
        alphabets.retain(|alphabet| !is_classical || alphabet.name.is_classical());
        alphabets.into_iter().unique_by(|alphabet| (alphabet.name, alphabet.generators.clone())).collect()
    }

    /// The moves of each generator, if they permute the family.
    fn action(&self, family: &Family) -> Option<Vec<Moves>> {
        let index: FxHashMap<&Letter, usize> = family.letters.iter().map(|(_, letter)| letter).zip(0..).collect();
        let image = |g: &ScaledPermutation, letter: &Letter| {
            let moved: Letter = letter.iter().map(|(x, mark)| (g.0[*x].0, *mark)).sorted_unstable().collect();
            Some((*index.get(&moved)?, letter.iter().map(|(x, _)| &g.0[*x].1).all_equal_value().ok().cloned()))
        };
        let images =
            self.generators.iter().map(|g| family.letters.iter().map(|(_, letter)| image(g, letter)).collect());
        if index.len() == family.letters.len() { images.collect() } else { None }
    }

    /// The action on the multiples of the letters, if some element takes a letter to another multiple of itself.
    fn with_scalars(&self, plain: &Alphabet, scalars: &[Vec<Scalar>]) -> Option<Alphabet> {
        let field = self.field;
        let image = |k: usize, (letter, c): &(usize, Scalar)| {
            (plain.generators[k][*letter], field.mul(c, &scalars[k][*letter]))
        };
        let orbit = orbit::of([(0, Scalar::ONE)], 0..scalars.len(), image).take(MOST_POINTS + 1).collect_vec();
        if orbit.len() > MOST_POINTS {
            return None;
        }
        let of_letter = |letter: usize| orbit.iter().filter(move |(own, _)| *own == letter).map(|(_, c)| c);
        let root = self.primitive(&of_letter(0).collect_vec())?;
        // A letter stands for itself if that is in the orbit. Otherwise the user's variables were scaled unequally.
        let (m, mut points) = (orbit.len() / plain.points.len(), Vec::new());
        for letter in 0..plain.points.len() {
            let first = of_letter(letter).min_by_key(|c| (**c != Scalar::ONE, fingerprint(c)))?;
            points.extend(field.powers(root.clone()).take(m).map(|power| (letter, field.mul(first, &power))));
        }
        let numbers: FxHashMap<_, _> = points.iter().zip(0..).collect();
        let permutation = |k: usize| points.iter().map(|point| numbers[&image(k, point)]).collect();
        let generators = (0..scalars.len()).map(permutation).collect_vec();
        Some(Alphabet { name: monomial(&generators, m), points: multiples(&plain.points, m), generators, ..*plain })
    }

    /// The member of a group of `m > 1` roots of unity that is to stand for `E(m)`.
    fn primitive(&self, roots: &[&Scalar]) -> Option<Scalar> {
        let (field, m, (order, known)) = (self.field, roots.len() as u64, &self.root_of_unity);
        let common = m.gcd(order);
        let fits = |root: &&&Scalar| {
            field.is_primitive(root, m) && field.pow(root, m / common) == field.pow(known, order / common)
        };
        roots.iter().filter(fits).min_by_key(fingerprint).filter(|_| m > 1).map(|root| (*root).clone())
    }
}

/// The action on a sorted orbit of letters, and the scalar of each generator at each letter, if all have one.
fn on_orbit(family: &Family, moves: &[Moves], orbit: &[usize]) -> (Alphabet, Option<Vec<Vec<Scalar>>>) {
    let permutation =
        |g: &Moves| orbit.iter().map(|&letter| orbit.partition_point(|own| *own < g[letter].0)).collect_vec();
    let generators = moves.iter().map(permutation).collect_vec();
    let (first_variable, _) = family.letters[orbit[0]].1[0];
    let (claimed, subscript) = family.position.unwrap_or((first_variable, 0));
    let name = if generators.iter().all(|g| is_even(g)) { FactorName::Alternating } else { FactorName::symmetric };
    let points = orbit.iter().map(|&letter| family.letters[letter].0.clone()).collect();
    let scalars = moves.iter().map(|g| orbit.iter().map(|&letter| g[letter].1.clone()).collect()).collect();
    (Alphabet { name: name(orbit.len()), points, generators, position: (claimed, subscript, first_variable) }, scalars)
}
