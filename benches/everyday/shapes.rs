//! Problems of ordinary size and of many shapes, drawn from a seed.

use fastrand::Rng;
use itertools::Itertools;

/// An ideal or a module, with permutations of the variables that preserve it.
pub struct Drawn {
    pub shape: &'static str,
    pub field: &'static str,
    pub variables: usize,
    /// The rows of a matrix, in the variables `x_0`, `x_1`, ...
    pub rows: Vec<Vec<String>>,
    /// Whether the module is the image of that matrix, and not its cokernel.
    pub is_image: bool,
    pub group: Vec<Vec<usize>>,
}

/// A coefficient and a list of variables.
type Term = (i64, Vec<usize>);
/// The number of variables, the rows and the group.
type Ideal = (usize, Vec<Vec<String>>, Vec<Vec<usize>>);
type Shape = fn(&mut Rng) -> Ideal;

const SHAPES: [(&str, Shape); 12] = [
    ("monomials", monomials),
    ("sparse forms", sparse_forms),
    ("dense forms", dense_forms),
    ("binomial edges", binomial_edges),
    ("circulant edges", circulant_edges),
    ("orbit", orbit),
    ("power sums", power_sums),
    ("minors", minors),
    ("arrangement", arrangement),
    ("toppling", toppling),
    ("matrix", matrix),
    ("hankel", hankel),
];

impl Drawn {
    pub fn new(seed: u64) -> Self {
        let (mut rng, (shape, draw)) = (Rng::with_seed(seed), SHAPES[seed as usize % SHAPES.len()]);
        let (variables, rows, group) = draw(&mut rng);
        let field = rng.choice(["QQ", "QQ", "QQ", "ZZ/32003", "ZZ/32003", "ZZ/2521", "ZZ/101", "ZZ/2"]).unwrap_or("QQ");
        Self { shape, field, variables, is_image: rows.len() == 1 && rng.u8(..6) == 0, rows, group }
    }

    /// The ring and the module in Macaulay2's syntax.
    pub fn module(&self, field: &str) -> String {
        let rows = self.rows.iter().map(|row| format!("{{{}}}", row.join(", "))).join(", ");
        let form = if self.is_image { "image" } else { "cokernel" };
        format!("R = ({field})[x_0..x_{}]\ninputModule = {form} matrix {{{rows}}}\n", self.variables - 1)
    }

    pub fn text(&self) -> String {
        let group = self.group.iter().map(|g| format!("{{{}}}", g.iter().join(","))).join(", ");
        self.module(self.field)
            + &if self.group.is_empty() { String::new() } else { format!("ringActions = {{{group}}}\n") }
    }

    /// Whether the characteristic is prime to the order of the group.
    pub fn can_decompose(&self) -> bool {
        !self.group.is_empty() && self.field != "ZZ/2"
    }
}

fn written(terms: &[Term]) -> String {
    terms.iter().map(|(c, xs)| format!("({c})*{}", xs.iter().map(|x| format!("x_{x}")).join("*"))).join("+")
}

fn form(rng: &mut Rng, variables: usize, degree: usize, terms: usize) -> Vec<Term> {
    let monomials =
        (0..terms).map(|_| (0..degree).map(|_| rng.usize(..variables)).sorted().collect_vec()).unique().collect_vec();
    monomials.into_iter().map(|xs| (2 * rng.i64(-3..4) + 1, xs)).collect()
}

fn cycle(n: usize) -> Vec<usize> {
    (0..n).map(|k| (k + 1) % n).collect()
}

fn symmetric(n: usize) -> Vec<Vec<usize>> {
    vec![cycle(n), (0..n).map(|k| if k < 2 { 1 - k } else { k }).collect()]
}

fn dihedral(n: usize) -> Vec<Vec<usize>> {
    vec![cycle(n), (0..n).rev().collect()]
}

/// The same permutations on each of so many rows of variables.
fn on_rows(group: Vec<Vec<usize>>, rows: usize) -> Vec<Vec<usize>> {
    group.iter().map(|g| (0..rows * g.len()).map(|k| k / g.len() * g.len() + g[k % g.len()]).collect()).collect()
}

fn determinant(entry: &dyn Fn(usize, usize) -> usize, rows: &[usize], columns: &[usize]) -> String {
    let term = |order: Vec<&usize>| {
        let inversions = order.iter().array_combinations().filter(|[a, b]| a > b).count();
        (1 - 2 * (inversions as i64 % 2), rows.iter().zip(order).map(|(i, j)| entry(*i, *j)).collect())
    };
    written(&columns.iter().permutations(columns.len()).map(term).collect_vec())
}

fn all_minors(entry: &dyn Fn(usize, usize) -> usize, size: usize, [rows, columns]: [usize; 2]) -> Vec<String> {
    let places = (0..rows).combinations(size).cartesian_product((0..columns).combinations(size).collect_vec());
    places.map(|(rows, columns)| determinant(entry, &rows, &columns)).collect()
}

fn monomials(rng: &mut Rng) -> Ideal {
    let (n, count) =
        if rng.bool() { (rng.usize(20..80), rng.usize(4..14)) } else { (rng.usize(5..13), rng.usize(10..40)) };
    let degree = rng.usize(2..9);
    (n, vec![(0..count).map(|_| written(&form(rng, n, degree, 1))).collect()], Vec::new())
}

fn sparse_forms(rng: &mut Rng) -> Ideal {
    let (n, count, terms) = (rng.usize(4..8), rng.usize(2..6), rng.usize(2..5));
    let degree = rng.usize(2..=24 / count - terms / 2);
    (n, vec![(0..count).map(|k| written(&form(rng, n, degree + k % 2, terms))).collect()], Vec::new())
}

fn dense_forms(rng: &mut Rng) -> Ideal {
    let (n, degree) = rng.choice([(3, 9), (3, 14), (4, 4), (4, 6), (5, 3), (6, 2), (7, 2), (8, 2)]).unwrap_or_default();
    (n, vec![(0..rng.usize(2..2 * n + 2)).map(|_| written(&form(rng, n, degree, 300))).collect()], Vec::new())
}

fn binomial_edges(rng: &mut Rng) -> Ideal {
    let n = rng.usize(5..9);
    let (steps, is_circulant) = ([1, rng.usize(1..=n / 2)], rng.bool());
    let is_edge = |[i, j]: &[usize; 2]| {
        if is_circulant { steps.contains(&(j - i).min(n + i - j)) } else { j - i == 1 || rng.u8(..4) == 0 }
    };
    let edges = (0..n).array_combinations().filter(is_edge).map(|edge| determinant(&|i, j| i * n + j, &[0, 1], &edge));
    (2 * n, vec![edges.collect()], if is_circulant { on_rows(dihedral(n), 2) } else { Vec::new() })
}

fn circulant_edges(rng: &mut Rng) -> Ideal {
    let (n, power) = (rng.usize(6..17), rng.usize(1..3));
    let steps = [0, 1, rng.usize(1..=n / 2)].into_iter().skip(rng.usize(..2)).collect_vec();
    let edge = |(k, step): (usize, usize)| written(&[(1, [k, (k + step) % n].repeat(power))]);
    (n, vec![(0..n).cartesian_product(steps).map(edge).unique().collect()], dihedral(n))
}

fn orbit(rng: &mut Rng) -> Ideal {
    let (n, degree, terms) = (rng.usize(4..8), rng.usize(2..5), rng.usize(1..4));
    let group = rng.choice([symmetric(n), dihedral(n), vec![cycle(n)]]).unwrap_or_default();
    let (mut orbit, mut pending) = (Vec::new(), vec![form(rng, n.min(4), degree, terms)]);
    while let Some(terms) = pending.pop() {
        if !orbit.contains(&terms) {
            let moved = |g: &Vec<usize>| {
                terms.iter().map(|(c, xs)| (*c, xs.iter().map(|x| g[*x]).sorted().collect())).collect()
            };
            pending.extend(group.iter().map(moved));
            orbit.push(terms);
        }
    }
    (n, vec![orbit.iter().map(|terms| written(terms)).collect()], group)
}

fn power_sums(rng: &mut Rng) -> Ideal {
    let n = rng.usize(4..10);
    let exponents = (0..rng.usize(2..5)).map(|_| rng.usize(1..=40 / n)).unique().collect_vec();
    let sum = |e: &usize| written(&(0..n).map(|x| (1, vec![x; *e])).collect_vec());
    (n, vec![exponents.iter().map(sum).collect()], if rng.bool() { symmetric(n) } else { vec![cycle(n)] })
}

fn minors(rng: &mut Rng) -> Ideal {
    let (size, rows, columns) =
        rng.choice([(2, 2, 6), (2, 2, 9), (2, 3, 4), (2, 3, 5), (3, 3, 6), (3, 4, 4), (4, 4, 6)]).unwrap_or_default();
    let group = rng.choice([symmetric(columns), dihedral(columns), Vec::new()]).unwrap_or_default();
    (rows * columns, vec![all_minors(&|i, j| i * columns + j, size, [rows, columns])], on_rows(group, rows))
}

/// The products of all but one of the hyperplanes `x_i = x_j` of a circulant graph, or of all but one of its vertices.
fn arrangement(rng: &mut Rng) -> Ideal {
    let (n, power) = (rng.usize(4..7), rng.usize(1..3));
    let edges = (0..n).map(|k| format!("(x_{k}-x_{})^{power}", (k + 1) % n));
    let planes = edges.chain((0..n).filter(|_| n + power < 7).map(|k| format!("x_{k}"))).collect_vec();
    let left_out = rng.usize(1..3);
    (
        n,
        vec![planes.iter().combinations(planes.len() - left_out).map(|some| some.iter().join("*")).collect()],
        dihedral(n),
    )
}

/// For each proper set of vertices of a complete graph, the move that fires them all.
fn toppling(rng: &mut Rng) -> Ideal {
    let n = rng.usize(4..7);
    let fired = |set: Vec<usize>| {
        let rest = (0..n).filter(|x| !set.contains(x)).collect_vec();
        written(&[(1, set.repeat(rest.len())), (-1, rest.repeat(set.len()))])
    };
    (n, vec![(1..n).powerset().skip(1).map(fired).collect()], if rng.bool() { symmetric(n) } else { Vec::new() })
}

fn matrix(rng: &mut Rng) -> Ideal {
    let (rows, degree, terms) = (rng.usize(2..5), rng.usize(1..4), rng.usize(1..5));
    let (n, columns) = if rng.bool() { (rng.usize(8..24), rows) } else { (rng.usize(3..7), rows + rng.usize(1..4)) };
    (n, (0..rows).map(|_| (0..columns).map(|_| written(&form(rng, n, degree, terms))).collect()).collect(), Vec::new())
}

fn hankel(rng: &mut Rng) -> Ideal {
    let (size, n) = (rng.usize(2..4), rng.usize(7..13));
    (
        n,
        vec![all_minors(&|i, j| i + j, size, [size, n + 1 - size])],
        if rng.bool() { vec![(0..n).rev().collect()] } else { Vec::new() },
    )
}
