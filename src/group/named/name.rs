//! Names such as `S3 x B4` or `G(4,2,3)`, and what follows from a name alone.

use std::fmt;

use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use num_traits::{One, Zero};

use self::FactorName::Monomial;
use super::alternating::Alternating;
use super::exceptional::Exceptional;
use super::model::Model;
use super::partitions::Multipartition;
use super::roots::{DIAGRAMS, Diagram, Roots};
use super::wreath::Wreath;
use crate::error::{ErrorKind, Result, abridged};
use crate::group::permutation::Permutation;
use crate::limits;
use crate::sort::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FactorName {
    /// `G(m,p,n)`, where `p` divides `m`. That includes `S_n`, `B_n`, `D_n` and the cyclic groups.
    Monomial {
        n: usize,
        m: usize,
        p: usize,
    },
    /// `S_k wr S_n`, for `k > 2` and `n > 1`.
    Wreath {
        k: usize,
        n: usize,
    },
    Alternating(usize),
    Exceptional(&'static Diagram),
}

/// The factors of a product, of which there is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProductName(pub(super) Vec<FactorName>);

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

impl FactorName {
    pub fn symmetric(n: usize) -> Self {
        Monomial { n, m: 1, p: 1 }
    }

    /// Reads a name that has no spaces and no underscores.
    fn parse(text: &str) -> Option<Self> {
        let number = |text: &str, family: char| text.strip_prefix(family)?.parse::<usize>().ok().filter(|n| *n > 0);
        let monomial = |m: usize, p: usize, n: usize| {
            let name = if n == 1 { Monomial { n, m: m.checked_div(p)?, p: 1 } } else { Monomial { n, m, p } };
            (m.checked_rem(p)? == 0 && m > 0 && n > 0 && (n > 1 || m > p)).then_some(name)
        };
        if let Some((base, top)) = text.split_once("wr").or_else(|| text.split_once('≀')) {
            return match (number(base, 'S'), number(top, 'S').filter(|n| *n > 1)?) {
                (Some(k @ 3..), n) => Some(Self::Wreath { k, n }),
                (small, n) => monomial(small.or_else(|| number(base, 'C'))?, 1, n),
            };
        }
        if let Some(numbers) = text.strip_prefix("G(").and_then(|rest| rest.strip_suffix(')')) {
            let (m, p, n) = numbers.split(',').map(|number| number.parse().ok()).collect_tuple()?;
            return monomial(m?, p?, n?);
        }
        let family = text.chars().next()?;
        match (family, number(text, family)?) {
            ('S', n) => monomial(1, 1, n),
            ('B', n) => monomial(2, 1, n),
            ('D', n) => monomial(2, 2, n),
            ('C', m) => monomial(m, 1, 1),
            ('A', n @ 3..) => Some(Self::Alternating(n)),
            _ => DIAGRAMS.iter().find(|diagram| diagram.name == text).map(Self::Exceptional),
        }
    }

    /// The names that are looked for when the user gives none, with `m` up to `most_roots`. The dihedral groups are left
    /// out, and so are the groups with too many classes.
    fn usual(most_roots: usize) -> Vec<Self> {
        let monomial = iproduct!(1..=most_roots, 1..=most_roots, 3..32).filter(|(m, p, _)| m % p == 0);
        let mut names = DIAGRAMS.iter().map(Self::Exceptional).collect_vec();
        names.extend(monomial.map(|(m, p, n)| Monomial { n, m, p }).chain((4..32).map(Self::Alternating)));
        names.extend(iproduct!(3..16, 2..16).map(|(k, n)| Self::Wreath { k, n }));
        names.retain(|name| name.classes_at_least() <= limits::NAMED_CLASSES.most);
        names
    }

    /// Whether it is `S_n` or `B_n`, whose names are used without being asked for.
    pub fn is_classical(self) -> bool {
        matches!(self, Monomial { m: 1 | 2, p: 1, .. })
    }

    /// The number of points of its model that stand for one letter.
    pub fn roots_of_unity(self) -> usize {
        if let Monomial { m, .. } = self { m } else { 1 }
    }

    pub fn order(self) -> BigUint {
        match self {
            Monomial { n, m, p } => BigUint::from(m).pow(n as u32) * factorial(n) / p,
            Self::Wreath { k, n } => factorial(k).pow(n as u32) * factorial(n),
            Self::Alternating(n) => factorial(n) / 2u32,
            Self::Exceptional(diagram) => diagram.degrees.iter().product(),
        }
    }

    /// Exact but for the classes that split.
    fn classes_at_least(self) -> usize {
        match self {
            Monomial { n, m, p } => match Multipartition::count(n, m) {
                usize::MAX => usize::MAX,
                count => count / p,
            },
            Self::Wreath { k, n } => Multipartition::count(n, Multipartition::count(k, 1)),
            Self::Alternating(n) => Multipartition::count(n, 1) / 2,
            Self::Exceptional(diagram) => diagram.classes,
        }
    }

    pub(super) fn model(self) -> Box<dyn Model> {
        match self {
            Monomial { n, m, p } => Box::new(Wreath::monomial(m, p, n)),
            Self::Wreath { k, n } => Box::new(Wreath::of_symmetric(k, n)),
            Self::Alternating(n) => Box::new(Alternating::new(n)),
            Self::Exceptional(diagram) => Box::new(Exceptional::new(diagram)),
        }
    }

    /// Elements of the model that have few conjugates, by which it is found among matrices: its simple reflections, or
    /// the cycles `(1 2 k)`. They generate the group, except that in `S_k wr S_n` they do not move the blocks.
    pub(super) fn nodes(self) -> Vec<Permutation> {
        let cycle = |points: usize, moved: &[usize]| {
            let mut images = (0..points).collect_vec();
            moved.iter().circular_tuple_windows().for_each(|(&point, &image)| images[point] = image);
            images
        };
        match self {
            Monomial { n, m, p } => {
                // Exchanges the letter `x` with `E(m)^e` times the letter `y`, or multiplies it by that root if `x = y`.
                let reflection = |x: usize, y: usize, e: usize| {
                    let mut images = (0..m * n).collect_vec();
                    (0..m).for_each(|k| images[m * y + (k + e) % m] = m * x + k);
                    (0..m).for_each(|k| images[m * x + k] = m * y + (k + e) % m);
                    images
                };
                // The second exchange of the first two letters comes last, when the others leave it little choice.
                let (first, last) = ((p < m).then(|| reflection(0, 0, p)), (p > 1).then(|| reflection(0, 1, 1)));
                first.into_iter().chain((1..n).map(|y| reflection(y - 1, y, 0))).chain(last).collect()
            }
            Self::Wreath { k, n } => (0..k * n).filter(|x| x % k > 0).map(|x| cycle(k * n, &[x - 1, x])).collect(),
            Self::Alternating(n) => (2..n).map(|x| cycle(n, &[0, 1, x])).collect(),
            Self::Exceptional(diagram) => Roots::new(diagram).simple,
        }
    }

    /// The order of the group that the nodes generate.
    pub(super) fn order_of_nodes(self) -> BigUint {
        if let Self::Wreath { n, .. } = self { self.order() / factorial(n) } else { self.order() }
    }

    /// No node has more conjugates, and the last has so many in a large group.
    pub(super) fn conjugates_of_a_node(self) -> usize {
        match self {
            Monomial { n, m, .. } => n.max(m * n * (n - 1) / 2),
            Self::Wreath { k, n } => n * k * (k - 1) / 2,
            Self::Alternating(n) => n * (n - 1) * (n - 2) / 3,
            Self::Exceptional(diagram) => diagram.reflections(),
        }
    }

    /// No product of a node and a conjugate of it has a larger order.
    pub(super) fn largest_product(self) -> usize {
        if let Monomial { m, .. } = self { m.max(4) } else { 5 }
    }
}

impl ProductName {
    /// Reads `S5`, `B_3`, `S3xS4`, `S7 wr S2` or `G(4,2,3) x E6`.
    pub fn parse(text: &str) -> Result<Self> {
        let factors = text.replace([' ', '_'], "").split(['x', '×', '*']).map(FactorName::parse).collect::<Option<_>>();
        let name = factors.map(Self).ok_or_else(|| {
            ErrorKind::Syntax.because(format!("`{}` is not the name of a group", abridged(text))).advise(
                "the names are like S5, A5 (alternating), C5 (cyclic), B3, D4 (Coxeter's), G(4,2,3), S7wrS2, \
                 H3, H4, F4, E6, E7 and E8, and their products, like S3xS4",
            )
        })?;
        name.check_size().map(|()| name)
    }

    /// The names of groups that have this order and this number of classes: first the products of `S_n` and `B_n`, those
    /// with the fewest factors first, and then the other usual groups.
    pub fn all_with(order: &BigUint, classes: usize) -> Vec<Self> {
        let mut found = Vec::new();
        let mut pending = vec![(Vec::<FactorName>::new(), order.clone())];
        while let Some((factors, rest)) = pending.pop() {
            let name = Self(factors);
            if rest.is_one() && !name.0.is_empty() && name.classes_at_least() == classes {
                found.push(name);
                continue;
            }
            for n in (2..).take_while(|&n| factorial(n) <= rest) {
                for next in [1, 2].map(|m| Monomial { n, m, p: 1 }) {
                    if name.0.last().is_none_or(|last| *last <= next) && (&rest % next.order()).is_zero() {
                        pending.push(([&name.0[..], &[next]].concat(), &rest / next.order()));
                    }
                }
            }
        }
        let mut found = found.ordered_by(|name| name.0.len());
        let others = FactorName::usual(8).into_iter().filter(|name| !name.is_classical() && name.order() == *order);
        found.extend(others.filter(|name| name.model().classes().len() == classes).map(|name| Self(vec![name])));
        found
    }

    /// The usual groups in which a node has one of these numbers of conjugates, and whose nodes have orders up to 4.
    pub(super) fn all_with_a_class_of(sizes: &[usize]) -> Vec<Self> {
        let names = FactorName::usual(4).into_iter().filter(|name| sizes.contains(&name.conjugates_of_a_node()));
        names.map(|name| Self(vec![name])).collect()
    }

    pub fn order(&self) -> BigUint {
        self.0.iter().map(|factor| factor.order()).product()
    }

    pub fn is_classical(&self) -> bool {
        self.0.iter().all(|factor| factor.is_classical())
    }

    fn classes_at_least(&self) -> usize {
        self.0.iter().map(|factor| factor.classes_at_least()).fold(1, usize::saturating_mul)
    }

    /// Refuses a group that is seen to have too many classes. Any group that maps onto this one has as many.
    pub fn check_size(&self) -> Result<()> {
        limits::NAMED_CLASSES.watch(self.classes_at_least())?;
        self.0.iter().try_for_each(|factor| match *factor {
            Monomial { n, m, .. } => limits::MONOMIAL_TABLE.watch(Multipartition::count(n, m) * m * m),
            _ => Ok(()),
        })
    }

    /// Whether every automorphism is inner, so that all isomorphisms with a group give the same names.
    pub fn is_rigid(&self) -> bool {
        let is_complete = |factor: &FactorName| match *factor {
            Monomial { n, m: 1, .. } => ![2, 6].contains(&n),
            FactorName::Exceptional(diagram) => diagram.name == "E6" || diagram.name == "E7" && self.0.len() == 1,
            _ => false,
        };
        self.0 == [Monomial { n: 1, m: 2, p: 1 }]
            || self.0 == [FactorName::symmetric(2)]
            || self.0.iter().all(is_complete) && self.0.iter().all_unique()
    }
}

impl fmt::Display for FactorName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Monomial { n, m: 1, .. } => write!(f, "S{n}"),
            Monomial { n, m: 2, p } => write!(f, "{}{n}", if p == 1 { 'B' } else { 'D' }),
            Monomial { n: 1, m, .. } => write!(f, "C{m}"),
            Monomial { n, m, p } => write!(f, "G({m},{p},{n})"),
            Self::Wreath { k, n } => write!(f, "S{k}wrS{n}"),
            Self::Alternating(n) => write!(f, "A{n}"),
            Self::Exceptional(diagram) => f.write_str(diagram.name),
        }
    }
}

impl fmt::Display for ProductName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.iter().format(" x "))
    }
}
