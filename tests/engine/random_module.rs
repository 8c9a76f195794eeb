//! Random modules with a small group, as text.

use fastrand::Rng;
use itertools::Itertools;

/// A permutation of the variables, with signs.
type Signed = Vec<(usize, i64)>;
/// Coefficients, rows and lists of variables.
type Terms = Vec<(i64, usize, Vec<usize>)>;

/// A random module of a small rank with a small group, as the orbits of a few sparse vectors.
pub struct Random {
    variables: usize,
    rank: usize,
    /// On the variables, and on the generators.
    elements: Vec<[Signed; 2]>,
    vectors: Vec<Terms>,
    /// How much higher the second generator lies than the first.
    gap: usize,
    /// Whether the variable `x_0` is replaced by `x_0 + x_1 + x_2`, so that the elements are no signed permutations.
    is_sheared: bool,
}

impl Random {
    pub fn new(rng: &mut Rng) -> Self {
        let (variables, rank, most_terms) = (rng.usize(4..=6), rng.choice([1, 1, 1, 2]).unwrap(), rng.usize(1..=3));
        let gap = usize::from(rank == 2 && rng.bool());
        let signed = |rng: &mut Rng, count: usize| {
            let mut images = (0..count).map(|x| (x, if rng.u8(..6) == 0 { -1 } else { 1 })).collect_vec();
            let moved = rng.usize(count.min(3)..=count);
            rng.shuffle(&mut images[..moved]);
            images
        };
        let mut elements = (0..rng.usize(1..=2)).map(|_| [signed(rng, variables), signed(rng, rank)]).collect_vec();
        if gap > 0 {
            elements.iter_mut().for_each(|[_, on_rows]| on_rows.sort());
        }
        let mut pending = Vec::new();
        for degree in [2, rng.usize(2..=3), 3] {
            let mut term = |c| {
                let row = rng.usize(..rank);
                (c, row, (row * gap..degree).map(|_| rng.usize(..variables)).sorted().collect())
            };
            pending.push([1, -1, 2].into_iter().take(most_terms).map(&mut term).sorted().collect_vec());
        }
        let mut vectors = Vec::new();
        while let Some(vector) = pending.pop() {
            if !vectors.contains(&vector) {
                pending.extend(elements.iter().map(|g| moved(g, &vector)));
                vectors.push(vector);
            }
            if vectors.len() > 100 {
                return Self::new(rng);
            }
        }
        Self { variables, rank, elements, vectors, gap, is_sheared: rng.u8(..4) == 0 }
    }

    /// With the cube of each variable in its place, which the signs act on alike.
    pub fn cubed(mut self) -> Self {
        self.vectors.iter_mut().flatten().for_each(|(_, _, xs)| *xs = xs.repeat(3));
        (self.gap, self.is_sheared) = (3 * self.gap, false);
        self
    }

    /// `form` is `cokernel` or `image`, and the generators lie in degree `-twist`.
    pub fn text(&self, field: &str, form: &str, twist: i64) -> String {
        let x = |k: &usize| if self.is_sheared && *k == 0 { "(x_0+x_1+x_2)".to_owned() } else { format!("x_{k}") };
        let entry = |vector: &Terms, row: usize| {
            let terms = vector
                .iter()
                .filter(|term| term.1 == row)
                .map(|(c, _, xs)| format!("+({c})*{}", xs.iter().map(x).join("*")));
            format!("0{}", terms.format(""))
        };
        let free = format!("R^{{{}}}", (0..self.rank).map(|row| twist - (row * self.gap) as i64).join(","));
        let sources =
            self.vectors.iter().map(|vector| twist - (vector[0].2.len() + vector[0].1 * self.gap) as i64).join(",");
        let rows = (0..self.rank)
            .map(|row| format!("{{{}}}", self.vectors.iter().map(|vector| entry(vector, row)).join(", ")))
            .join(", ");
        let substitution = |[g, _]: &[Signed; 2]| {
            let mut images = g.iter().map(|(image, sign)| format!("({sign})*{}", x(image))).collect_vec();
            if self.is_sheared {
                images[0] = images[..3].join("-");
            }
            format!("map(R,R,{{{}}})", images.join(", "))
        };
        let matrix = |[_, g]: &[Signed; 2]| {
            let row =
                |u: usize| format!("{{{}}}", g.iter().map(|(own, sign)| if *own == u { *sign } else { 0 }).join(","));
            format!("map({free}, {free}, {{{}}})", (0..self.rank).map(row).join(","))
        };
        format!(
            "R = ({field})[x_0..x_{}]\ninputModule = {form} map({free}, R^{{{sources}}}, {{{rows}}})\nringActions = {{{}}}\nmoduleActions = {{{}}}",
            self.variables - 1,
            self.elements.iter().map(substitution).join(", "),
            self.elements.iter().map(matrix).join(", "),
        )
    }
}

/// The image of a vector, up to its sign.
fn moved([g, on_rows]: &[Signed; 2], vector: &Terms) -> Terms {
    let term = |(c, row, xs): &(i64, usize, Vec<usize>)| {
        (
            c * on_rows[*row].1 * xs.iter().map(|x| g[*x].1).product::<i64>(),
            on_rows[*row].0,
            xs.iter().map(|x| g[*x].0).sorted().collect_vec(),
        )
    };
    let signed = |sign: i64| vector.iter().map(term).map(|(c, row, xs)| (sign * c, row, xs)).sorted().collect_vec();
    signed(1).max(signed(-1))
}
