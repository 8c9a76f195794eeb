//! The irreducibles in each piece, from its character at every class of the group.
//!
//! Multiplicities are inner products, taken modulo a prime that exceeds them and at which the table
//! has residues. Which roots of unity stand for `E(n)` is settled by the field and the group, never
//! by the pieces, so that all answers for one problem use the same names.

use itertools::Itertools;
use num_integer::Integer;

use crate::error::{Error, ErrorKind};
use crate::field::{Embedding, Field, PrimeField, Primes, Scalar};
use crate::group::{ComplexResidues, Eigenvalues, GroupData, brauer_characters};
use crate::question::{Detail, Piece, Question, Request, Space};
use crate::run::primes::{Attempt, Failure, Recovered, Specialisations, Strategy, in_some_field, recover};
use crate::tasks::{Run, Stop};
use crate::tuning::HIGHEST_ORDER_BY_TRACES;

/// For each piece, a value at each class or the multiplicity of each irreducible.
type Rows = Vec<Vec<u64>>;

/// For each of the pieces of `space` that `request` gave, the multiplicity of each irreducible.
pub fn decompose(request: &Request<'_>, space: Space<'_>, pieces: &[Piece], group: &GroupData) -> Run<Rows> {
    let request = request.at_classes(group);
    let decomposer =
        Decomposer { specialisations: Specialisations::new(request.problem), request, space, pieces, group };
    match decomposer.specialisations.field.characteristic() {
        0 => decomposer.in_characteristic_zero(),
        _ => {
            let seed = !decomposer.specialisations.seed;
            decomposer.in_positive_characteristic(&decomposer.specialisations.run_anywhere(seed, &request)?.pieces)
        }
    }
}

/// The pieces with the values of the given elements, and their multiplicities, from the characters at the
/// classes alone. Nothing where those do not give the values exactly.
///
/// In a finite field they do. In characteristic zero they do if the table or the field is rational, since the values
/// are then integers far smaller than the prime. The traces rest on that one random prime. A second confirms the
/// dimensions, except for Tor of a module at a prime that is safe.
pub fn decompose_alone(request: &Request<'_>, space: Space<'_>, group: &GroupData) -> Run<Option<(Recovered, Rows)>> {
    let request = request.at_classes(group);
    let specialisations = Specialisations::new(request.problem);
    let at_given = |at_classes: &[Piece], value: &dyn Fn(&Scalar) -> Scalar| {
        let values = |piece: &Piece| group.table.element_classes.iter().map(|&c| value(&piece.traces[c])).collect();
        at_classes.iter().map(|piece| Piece { traces: values(piece), ..piece.clone() }).collect_vec()
    };
    if specialisations.field.size().is_some() {
        let at_classes = specialisations.run_exactly(&request)?.pieces;
        let pieces = at_given(&at_classes, &Scalar::clone);
        let decomposer = Decomposer { specialisations, request, space, pieces: &pieces, group };
        let multiplicities = decomposer.in_positive_characteristic(&at_classes)?;
        return Ok(Some((Recovered { pieces, primes: Vec::new() }, multiplicities)));
    }
    let seed = specialisations.seed;
    if specialisations.field.characteristic() > 0 || group.conductor() > 1 && specialisations.constants().level() > 0 {
        return Ok(None);
    }
    let Some(AtOnePrime { field, at_classes, is_safe }) = run_at_one_prime(&specialisations, &request, group)? else {
        return Ok(None);
    };
    let mut used = vec![field.characteristic()];
    if !request.rests_on_one_prime() || !is_safe {
        let shapes = at_classes.iter().map(|piece| Piece { traces: Vec::new(), ..piece.clone() }).collect_vec();
        let dimensions_only = Request { words: Some((&group.program, &[])), group: None, ..request };
        let Some(second) = specialisations.confirm(&dimensions_only, &shapes, &mut Primes::new(!seed)) else {
            return Ok(None);
        };
        used.push(second.prime);
    }
    let Some(characters) = traces(&field, &at_classes) else { return Ok(None) };
    let pieces = at_given(&at_classes, &|residue| field.balanced(field.rational(residue).unwrap_or(0)).into());
    let decomposer = Decomposer { specialisations, request, space, pieces: &pieces, group };
    let multiplicities = decomposer.signs_apart(&field, group.rational_multiplicities(&field, &characters));
    let is_a_character = decomposer.are_rational(&characters) && decomposer.fill_the_pieces(&multiplicities);
    Ok(is_a_character.then_some((Recovered { pieces, primes: used }, multiplicities)))
}

/// The characters at the classes, modulo a prime.
struct AtOnePrime {
    field: PrimeField,
    at_classes: Vec<Piece>,
    /// Whether the prime is one of so many that the stated bound on error holds for it alone.
    is_safe: bool,
}

/// A module is resolved fastest at a prime where all the elements have their eigenvalues. For a large group those primes are
/// too rare to be safe, so one is taken only if the way that is chosen asks for it.
fn run_at_one_prime(
    specialisations: &Specialisations<'_>,
    request: &Request<'_>,
    group: &GroupData,
) -> Run<Option<AtOnePrime>> {
    let run = |mut primes: Primes, is_safe, may_ask_for_roots| {
        in_some_field(|| {
            let embedding = specialisations.residue_field(&mut primes);
            let at_classes = specialisations.run(&embedding, &Request { may_ask_for_roots, ..*request })?.pieces;
            Ok(Some(AtOnePrime { field: embedding.field, at_classes, is_safe }))
        })
    };
    let exponent = Some(group.table.exponent()).filter(|exponent| *exponent < 1 << 32 && request.gains_from_roots());
    let safe = |order| Primes::safe_with_roots_of_unity(specialisations.seed, order);
    match (exponent.and_then(safe), safe(group.conductor()).or_else(|| safe(1)), exponent) {
        (Some(primes), ..) | (_, Some(primes), None) => run(primes, true, false),
        (None, Some(primes), Some(exponent)) => match run(primes, true, true) {
            Err(Stop::LacksRoots) => run(Primes::with_roots_of_unity(specialisations.seed, exponent), false, false),
            end => end,
        },
        (None, None, _) => Ok(None),
    }
}

fn no_character() -> Error {
    ErrorKind::Unsupported.because("the elements do not act on the pieces as the group that they generate").advise(
        "give the action in the first homological degree; the characters at the given elements can still be computed",
    )
}

struct Decomposer<'a> {
    specialisations: Specialisations<'a>,
    /// With an element of each class in the place of the given ones.
    request: Request<'a>,
    space: Space<'a>,
    pieces: &'a [Piece],
    group: &'a GroupData,
}

/// The residues of the characters of a space, if they lie in the prime field.
type CharactersOn<'a, 'b> = dyn Fn(&Embedding<PrimeField>, Space<'a>) -> Attempt<Option<Rows>> + 'b;

impl<'a> Decomposer<'a> {
    /// Computes the characters at a random prime where the coefficient field and the table both have residues.
    fn in_characteristic_zero(&self) -> Run<Rows> {
        let at_random = |embedding: &Embedding<PrimeField>, space| {
            Ok(traces(&embedding.field, &self.specialisations.run(embedding, &self.on(space))?.pieces))
        };
        if let Ok(only) = self.at_a_prime(!self.specialisations.seed, &at_random)?.into_iter().exactly_one() {
            return Ok(only);
        }
        // The names depend on how the number field lies in the complex numbers, which the prime decides. So it must be
        // one fixed prime for all questions. That may be unlucky for the module, but not for exact characters.
        let exactly = |embedding: &Embedding<PrimeField>, space| {
            let pieces = recover(&self.on(space), &Strategy::default()).map_err(Failure::Certain)?.pieces;
            let residues =
                |piece: &Piece| piece.traces.iter().map(|trace| embedding.apply(trace)).collect::<Option<_>>();
            Ok(Some(pieces.iter().map(residues).collect::<Option<_>>().ok_or(Failure::BadField)?))
        };
        Ok(self.at_a_prime(0, &exactly)?.swap_remove(0))
    }

    /// The decompositions that the rules for names allow, at a prime drawn from `seed`.
    fn at_a_prime(&self, seed: u64, characters_on: &CharactersOn<'a, '_>) -> Run<Vec<Rows>> {
        let (order, generator) = (self.group.conductor(), generating_root_of_unity(&self.specialisations));
        let fixed = generator.as_ref().map_or(1, |(order, _)| *order);
        let mut primes = Primes::with_roots_of_unity(seed, order.lcm(&fixed));
        let mismatch = || Failure::Doubtful(no_character());
        in_some_field(|| {
            let embedding = self.specialisations.residue_field(&mut primes);
            let characters = characters_on(&embedding, self.space)?;
            let characters = characters.filter(|found| self.agree(&embedding, found)).ok_or_else(mismatch)?;
            let primitive = compatible_root(&embedding, order, generator.as_ref());
            let residues = ComplexResidues { field: embedding.field, order, primitive };
            let leader =
                if self.are_rational(&characters) { None } else { characters_on(&embedding, Space::Defining)? };
            self.decompositions(&residues, &characters, leader, fixed).ok_or_else(mismatch)
        })
    }

    fn on(&self, space: Space<'a>) -> Request<'a> {
        Request { question: Question::Pieces(space, Detail::Trace), ..self.request }
    }

    /// Rational traces give the multiplicities modulo `p`. Those are at most the true ones, so they are the
    /// true ones if they fill the pieces. Only if they do not are the eigenvalues needed.
    fn in_positive_characteristic(&self, at_classes: &[Piece]) -> Run<Rows> {
        let field = PrimeField::new(self.specialisations.field.characteristic());
        let characters = traces(&field, at_classes).filter(|characters| self.are_rational(characters));
        match characters.map(|characters| self.group.rational_multiplicities(&field, &characters)) {
            Some(multiplicities) if self.fill_the_pieces(&multiplicities) => Ok(multiplicities),
            _ => self.by_eigenvalues(at_classes)?.ok_or_else(|| no_character().into()),
        }
    }

    /// In positive characteristic, Brauer characters always give the true multiplicities.
    fn by_eigenvalues(&self, at_classes: &[Piece]) -> Run<Option<Rows>> {
        let residues = ComplexResidues::draw(0, self.group.conductor());
        let base = self.specialisations.problem.ring.coefficients.constants();
        let characters_on = |space| -> Run<Rows> {
            let request =
                Request { question: Question::Pieces(space, Detail::CharacteristicPolynomial), ..self.request };
            let pieces = self.specialisations.run_anywhere(!self.specialisations.seed, &request)?.pieces;
            let polynomials = pieces.iter().map(|piece| Eigenvalues::CharacteristicPolynomials(&piece.polynomials));
            let representations = pieces.iter().map(|piece| piece.dimension).zip(polynomials).collect_vec();
            Ok(brauer_characters(self.group, base, &representations, &residues).ok_or_else(no_character)?)
        };
        let traces = at_classes.iter().map(|piece| (piece.dimension, Eigenvalues::Traces(&piece.traces))).collect_vec();
        let is_finite = self.specialisations.field.size().is_some();
        let has_low_orders = self.group.table.classes.iter().all(|class| class.order <= HIGHEST_ORDER_BY_TRACES);
        let from_traces =
            (is_finite && has_low_orders).then(|| brauer_characters(self.group, base, &traces, &residues)).flatten();
        let characters = from_traces.map_or_else(|| characters_on(self.space), Ok)?;
        let leader = if self.are_rational(&characters) { None } else { Some(characters_on(Space::Defining)?) };
        Ok(self.decompositions(&residues, &characters, leader, 1).map(|mut all| all.swap_remove(0)))
    }

    /// Decomposes `characters`. Of the Galois conjugates that fix `E(fixed)`, it gives those in which `leader`, the
    /// character that defines the group, has the earliest irreducibles. There is at least one.
    fn decompositions(
        &self,
        residues: &ComplexResidues,
        characters: &Rows,
        leader: Option<Rows>,
        fixed: u64,
    ) -> Option<Vec<Rows>> {
        let multiplicities = self.signs_apart(&residues.field, self.group.multiplicities(residues, characters));
        // For anything but a character the inner products would be random residues.
        self.fill_the_pieces(&multiplicities).then(|| match leader {
            None => vec![multiplicities],
            Some(leader) => {
                let leader = self.group.multiplicities(residues, &leader).concat();
                self.group.earliest_conjugates(&leader, &multiplicities, fixed)
            }
        })
    }

    /// An Euler characteristic has two pieces in each weight. The negative multiplicities in the first go to the second.
    fn signs_apart(&self, field: &PrimeField, mut multiplicities: Rows) -> Rows {
        if matches!(self.space, Space::EulerCharacteristic) {
            for [even, odd] in multiplicities.as_chunks_mut().0 {
                let signed = even.iter().map(|residue| field.balanced(*residue));
                (*even, *odd) = signed.map(|count| (count.max(0) as u64, count.min(0).unsigned_abs())).unzip();
            }
        }
        multiplicities
    }

    fn are_rational(&self, characters: &Rows) -> bool {
        characters.iter().all(|character| self.group.is_rational(character))
    }

    fn fill_the_pieces(&self, multiplicities: &Rows) -> bool {
        let dimensions = multiplicities.iter().map(|counts| self.group.dimension(counts));
        if matches!(self.space, Space::EulerCharacteristic) {
            let mut pairs = dimensions.zip(self.pieces).tuples();
            return pairs.all(|((plus, even), (minus, odd))| plus + odd.dimension == minus + even.dimension);
        }
        dimensions.eq(self.pieces.iter().map(|piece| piece.dimension.into()))
    }

    /// Whether `characters` have the residues of the values already found at the given elements.
    fn agree(&self, embedding: &Embedding<PrimeField>, characters: &Rows) -> bool {
        let agrees = |(piece, character): (&Piece, &Vec<u64>)| {
            let at_given = self.group.table.element_classes.iter().map(|&class| Some(character[class]));
            piece.traces.iter().map(|trace| embedding.apply(trace)).eq(at_given)
        };
        self.pieces.iter().zip(characters).all(agrees)
    }
}

/// The traces of the pieces, if all lie in the prime field.
fn traces(field: &PrimeField, pieces: &[Piece]) -> Option<Rows> {
    pieces.iter().map(|piece| piece.traces.iter().map(|trace| field.rational(trace)).collect()).collect()
}

/// The generator of a number field that is the root of unity of largest order, with that order.
pub fn generating_root_of_unity(specialisations: &Specialisations<'_>) -> Option<(u64, Scalar)> {
    let field = Some(specialisations.constants()).filter(|field| field.characteristic() == 0 && field.level() == 1)?;
    // Within the limit on the degree, an order is less than five times its totient.
    let most = 5 * specialisations.modulus().len();
    let order = |a: &Scalar| field.powers(a.clone()).skip(1).take(most).position(|power| power == Scalar::ONE);
    let generators =
        specialisations.problem.ring.coefficients.generators.iter().map(|(_, a)| a).filter(|a| a.level() == 1);
    generators.filter_map(|a| Some((order(a)? as u64 + 1, a.clone()))).max_by_key(|(order, _)| *order)
}

/// A root of unity to stand for `E(conductor)`, such that a generator of order `m` stands for `E(m)`.
fn compatible_root(embedding: &Embedding<PrimeField>, conductor: u64, generator: Option<&(u64, Scalar)>) -> u64 {
    let (field, any) = (&embedding.field, embedding.field.root_of_unity(conductor));
    let Some((order, Some(image))) = generator.map(|(order, a)| (*order, embedding.apply(a))) else { return any };
    let common = order.gcd(&conductor);
    let mut roots = (1..=conductor).filter(|k| k.gcd(&conductor) == 1).map(|k| field.pow(&any, k));
    roots.find(|root| field.pow(root, conductor / common) == field.pow(&image, order / common)).unwrap_or(any)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, Problem};

    /// The fixed primes at which names are settled, for a group of exponent 3 over a field that has its eigenvalues.
    fn fixed_primes() -> String {
        let mut primes = Primes::with_roots_of_unity(0, 3);
        (0..4).map(|_| primes.draw().characteristic()).join("*")
    }

    fn names(text: &str) -> Vec<Vec<(String, u64)>> {
        let characters = Problem::parse(text).unwrap().all_graded(&Options::new().decompose(true)).unwrap();
        characters.rows.into_iter().map(|row| row.decomposition).collect()
    }

    #[test]
    fn the_fixed_primes_may_be_unlucky_for_the_module() {
        // In the second field no generator is a root of unity, and the variables together are rational.
        for (modulus, images) in [("w^2+w+1", "w*x, y"), ("w^2+3", "(w-1)/2*x, (-w-1)/2*y")] {
            let with = |c: &str| {
                names(&format!(
                    "R = (toField(QQ[w]/({modulus})))[x, y, Degrees => {{{{1,0}}, {{0,1}}}}]
                    inputModule = R/ideal(x^3, {c}*y^3); ringActions = {{map(R,R,{{{images}}})}}"
                ))
            };
            assert_eq!((with(&fixed_primes()), with("1").len()), (with("1"), 9));
        }
    }

    #[test]
    fn a_fixed_prime_that_keeps_the_dimensions_and_changes_the_traces_changes_no_name() {
        let with = |c: &str| {
            names(&format!(
                "R = (toField(QQ[w]/(w^2+3)))[x, y]; ringActions = {{map(R,R,{{(w-1)/2*x, (-w-1)/2*y}})}}
                inputModule = subquotient(matrix {{{{{c}*x, y}}}}, matrix {{{{{c}*y, x^2, x*y, y^2}}}})"
            ))
        };
        assert_eq!((with(&fixed_primes()), with("1").len()), (with("1"), 1));
    }
}
