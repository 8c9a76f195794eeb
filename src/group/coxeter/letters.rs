//! Sets of letters that a group permutes, read off the variables and their subscripts.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::name::{FactorName, MOST_LETTERS};
use crate::group::permutation::{Permutation, SignedPermutation, with_negatives};

/// A transitive action on letters, as a candidate for a factor `S_n` or, with signs, `B_n`.
#[derive(Clone)]
pub struct Alphabet {
    pub is_signed: bool,
    /// The names of the points: for each letter, its own and that of its negative.
    pub points: Vec<String>,
    /// The signed permutation of each generator.
    pub generators: Vec<Permutation>,
    /// What the factors of a product are sorted by, so that rows come before columns: the family's own
    /// position, and then the first variable that bears one of the letters.
    pub position: (usize, usize, usize),
}

impl Alphabet {
    pub fn size(&self) -> usize {
        self.points.len() / 2
    }

    /// The group of all permutations of the alphabet.
    pub fn name(&self) -> FactorName {
        FactorName { letters: self.size(), is_signed: self.is_signed }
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

/// All candidates, those from subscripts first.
pub fn alphabets(names: &[String], generators: &[SignedPermutation]) -> Vec<Alphabet> {
    let of_family =
        |family: &Family| action(family, generators).map_or_else(Vec::new, |images| transitive_parts(family, &images));
    families(names).iter().flat_map(of_family).unique_by(|alphabet| alphabet.generators.clone()).collect()
}

impl Family {
    /// Gathers the variables and marks of each name. Letters follow the first variables that bear them.
    fn new(position: Option<(usize, usize)>, marks: impl Iterator<Item = (String, (usize, usize))>) -> Self {
        let mut letters = BTreeMap::<_, Letter>::new();
        marks.for_each(|(name, mark)| letters.entry(name).or_default().push(mark));
        letters.values_mut().for_each(|letter| letter.sort_unstable());
        Self {
            letters: letters.into_iter().sorted_by_key(|(name, letter)| (letter[0].0, name.len())).collect(),
            position,
        }
    }
}

fn families(names: &[String]) -> Vec<Family> {
    let split =
        |name| str::split(name, ['_', ',', ' ', '(', ')', '{', '}']).filter(|part| !part.is_empty()).collect_vec();
    // The base of each name, and then its subscripts.
    let parts = names.iter().map(|name| split(name)).collect_vec();
    let all = (0..names.len()).collect_vec();
    let by_base = all.iter().copied().into_group_map_by(|&x| (parts[x].first(), parts[x].len()));
    let mut kinds = by_base.into_values().sorted().collect_vec();
    if kinds.len() > 1 {
        kinds.push(all.clone());
    }
    let mut families = kinds.iter().flat_map(|variables| subscript_families(&parts, variables)).collect_vec();
    families.push(Family::new(None, all.iter().map(|&x| (names[x].clone(), (x, 0)))));
    families.push(Family::new(None, all.iter().filter_map(|&x| Some((parts[x].first()?.to_string(), (x, 0))))));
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

/// Where a generator takes each letter, and whether it changes the sign of the letter's variables,
/// unless it treats them unequally.
type Moves = Vec<(usize, Option<bool>)>;

/// The moves of each generator, if they permute the family.
fn action(family: &Family, generators: &[SignedPermutation]) -> Option<Vec<Moves>> {
    let index: FxHashMap<&Letter, usize> = family.letters.iter().map(|(_, letter)| letter).zip(0..).collect();
    let image = |g: &SignedPermutation, letter: &Letter| {
        let moved: Letter = letter.iter().map(|(x, mark)| (g.0[2 * x] / 2, *mark)).sorted().collect();
        Some((*index.get(&moved)?, letter.iter().map(|(x, _)| g.0[2 * x] % 2 == 1).all_equal_value().ok()))
    };
    let images = generators.iter().map(|g| family.letters.iter().map(|(_, letter)| image(g, letter)).collect());
    if index.len() == family.letters.len() { images.collect() } else { None }
}

/// The alphabets that each orbit of letters gives: without signs, with them, and in pairs.
fn transitive_parts(family: &Family, moves: &[Moves]) -> Vec<Alphabet> {
    let (mut seen, mut alphabets) = (vec![false; family.letters.len()], Vec::new());
    for start in 0..seen.len() {
        let (mut orbit, mut pending) = (Vec::new(), vec![start]);
        while let Some(letter) = pending.pop() {
            if !std::mem::replace(&mut seen[letter], true) {
                orbit.push(letter);
                pending.extend(moves.iter().map(|g| g[letter].0));
            }
        }
        if orbit.is_empty() || orbit.len() > MOST_LETTERS {
            continue;
        }
        orbit.sort_unstable();
        let changes_sign = |g: &Permutation| g.iter().step_by(2).any(|point| point % 2 == 1);
        let unsigned = on_orbit(family, moves, &orbit, false).filter(|_| orbit.len() > 1);
        let signed = on_orbit(family, moves, &orbit, true).filter(|signed| signed.generators.iter().any(changes_sign));
        let paired = unsigned.as_ref().and_then(in_pairs);
        alphabets.extend([unsigned, signed, paired].into_iter().flatten());
    }
    alphabets
}

/// The action on a sorted orbit of letters, unless it is to be signed and a letter has no one sign.
fn on_orbit(family: &Family, moves: &[Moves], orbit: &[usize], is_signed: bool) -> Option<Alphabet> {
    let point = |(image, sign): (usize, Option<bool>)| {
        Some(2 * orbit.binary_search(&image).ok()? + usize::from(is_signed && sign?))
    };
    let permutation = |g: &Moves| {
        let points: Vec<usize> = orbit.iter().map(|&letter| point(g[letter])).collect::<Option<_>>()?;
        Some(with_negatives(&points))
    };
    let names = orbit.iter().map(|&letter| &family.letters[letter].0);
    let (first_variable, _) = family.letters[orbit[0]].1[0];
    let (claimed, subscript) = family.position.unwrap_or((first_variable, 0));
    Some(Alphabet {
        is_signed,
        points: names.flat_map(|name| [name.clone(), format!("-{name}")]).collect(),
        generators: moves.iter().map(permutation).collect::<Option<_>>()?,
        position: (claimed, subscript, first_variable),
    })
}

/// The action on pairs of letters, as on the vertices of a cross-polytope, if there is one.
fn in_pairs(alphabet: &Alphabet) -> Option<Alphabet> {
    let size = alphabet.size();
    let pairing = |second: usize| {
        let (mut partners, mut pending) = (vec![None; size], vec![(0, second)]);
        while let Some((a, b)) = pending.pop() {
            match (partners[a].replace(b), partners[b].replace(a)) {
                (None, None) => pending.extend(alphabet.generators.iter().map(|g| (g[2 * a] / 2, g[2 * b] / 2))),
                (Some(known), _) if known == b => {}
                _ => return None,
            }
        }
        Some(partners)
    };
    let partners = (1..size).find_map(pairing).filter(|_| size >= 4)?;
    let letters = (0..size).filter_map(|a| partners[a].filter(|b| a < *b).map(|b| [a, b])).flatten().collect_vec();
    let moved = |g: &Permutation| letters.iter().map(|a| letters.iter().position(|b| *b == g[2 * a] / 2)).collect();
    Some(Alphabet {
        is_signed: true,
        points: letters.iter().map(|a| alphabet.points[2 * a].clone()).collect(),
        generators: alphabet.generators.iter().map(moved).collect::<Option<_>>()?,
        position: alphabet.position,
    })
}
