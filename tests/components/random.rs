//! Random modules on which a symmetric group acts by permuting the variables.

use fastrand::Rng;
use itertools::Itertools;

/// A sum of products of variables, each with its coefficient.
type Polynomial = Vec<(i32, Vec<usize>)>;

/// The subquotient `(generators + relations) / relations` of the ring, or with no generators the quotient.
#[derive(Clone)]
pub struct Example {
    pub variables: usize,
    pub field: &'static str,
    pub is_exterior: bool,
    pub generators: Vec<Polynomial>,
    pub relations: Vec<Polynomial>,
    /// The degree of the generator of the ambient module.
    pub twist: i64,
    /// Whether the group permutes `x_0, x_0 + x_1, x_0 + x_2, ...` in place of the variables.
    pub is_sheared: bool,
}

pub fn examples(seed: u64, count: usize) -> impl Iterator<Item = Example> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let (variables, is_exterior) = (rng.usize(2..=4), rng.u8(..4) == 0);
        let mut orbits = |count: usize, least: usize| {
            let orbit = |_| {
                let degree = rng.usize(least..=3);
                let term =
                    |_| ([1, 1, -1, 2][rng.usize(..4)], (0..degree).map(|_| rng.usize(..variables)).collect_vec());
                let mut seed = (0..2).map(term).collect_vec();
                seed.truncate(rng.usize(1..=2));
                let moved =
                    |p: &[usize]| seed.iter().map(|(c, m)| (*c, m.iter().map(|&x| p[x]).collect_vec())).collect_vec();
                let images = (0..variables).permutations(variables).map(|p| moved(&p)).unique().collect_vec();
                // The sum of an orbit is an invariant, and a few of those are often a complete intersection.
                if rng.bool() { images } else { vec![images.concat()] }
            };
            (0..count).flat_map(orbit).collect_vec()
        };
        let [one, two] = [orbits(1, 1), orbits(2, 2)];
        let (generators, relations) = match rng.u8(..6) {
            0 => (Vec::new(), Vec::new()),
            1 => (one, Vec::new()),
            2 => (one, two),
            3 => (Vec::new(), one),
            _ => (Vec::new(), two),
        };
        Example { variables, field: "QQ", is_exterior, generators, relations, twist: 0, is_sheared: false }
    })
}

impl Example {
    /// The linear form that the group permutes as the letter `k`.
    fn letter(&self, k: usize) -> String {
        if self.is_sheared && k > 0 { format!("(x_0+x_{k})") } else { format!("x_{k}") }
    }

    fn matrix(&self, columns: &[Polynomial]) -> String {
        let term = |(c, m): &(i32, Vec<usize>)| format!("({c})*{}", m.iter().map(|&k| self.letter(k)).join("*"));
        let sources = columns.iter().map(|f| -(self.twist + f[0].1.len() as i64)).join(",");
        let entries = columns.iter().map(|f| f.iter().map(term).join("+")).join(", ");
        format!("map(R^{{{}}}, R^{{{sources}}}, {{{{{entries}}}}})", -self.twist)
    }

    pub fn text(&self) -> String {
        let (generators, relations) = (self.matrix(&self.generators), self.matrix(&self.relations));
        let module = match (self.generators.is_empty(), self.relations.is_empty()) {
            (true, true) => format!("R^{{{}}}", -self.twist),
            (true, false) => format!("cokernel {relations}"),
            (false, true) => format!("image {generators}"),
            (false, false) => format!("subquotient({generators}, {relations})"),
        };
        let n = self.variables;
        let element = |p: Vec<usize>| {
            let shear =
                |k: usize| if self.is_sheared && k > 0 { format!("-{}", self.letter(p[0])) } else { String::new() };
            format!("map(R,R,{{{}}})", (0..n).map(|k| self.letter(p[k]) + &shear(k)).join(", "))
        };
        let elements = [(1..n).chain([0]).collect(), [1, 0].into_iter().chain(2..n).collect()].map(element).join(", ");
        let skew = if self.is_exterior { ", SkewCommutative => true" } else { "" };
        format!("R = ({})[x_0..x_{}{skew}]\ninputModule = {module}\nringActions = {{{elements}}}", self.field, n - 1)
    }
}
