//! Random problems, written with every construct that the reader evaluates.
//!
//! The generator keeps track of degrees only so that most of its text is homogeneous. What the text
//! means is left to Macaulay2.

use fastrand::Rng;
use itertools::Itertools;

/// Each field, with a constant that is not an integer there. The characteristic 5 is kept for a second ring.
const FIELDS: [(&str, &str); 11] = [
    ("QQ", "(1/2)"),
    ("QQ", "(-3/4)"),
    ("QQ", "2^-1"),
    ("ZZ/7", "(2/3)"),
    ("ZZ/32003", "40000"),
    ("GF 9", "a"),
    ("GF(2, 3, Variable => w)", "w"),
    ("GF(ZZ/3[w]/(w^2+1))", "w"),
    ("toField(QQ[w]/(w^2+w+1))", "w"),
    ("frac(QQ[w])", "(1/(w+1))"),
    ("frac(ZZ/7[w])", "w"),
];

/// Ways to list four variables, and their names.
const VARIABLES: [(&str, [&str; 4]); 14] = [
    ("x,y,z,t", ["x", "y", "z", "t"]),
    ("symbol x, getSymbol \"y\", \"z\", t", ["x", "y", "z", "t"]),
    ("x..z,t", ["x", "y", "z", "t"]),
    ("b..<f", ["b", "c", "d", "e"]),
    ("c,b,e,d", ["c", "b", "e", "d"]),
    ("vars(1..3),vars 4", ["b", "c", "d", "e"]),
    ("{b,c},(d,e)", ["b", "c", "d", "e"]),
    ("u_1..u_n", ["u_1", "u_2", "u_3", "u_4"]),
    ("u_(-1)..u_(n-2)", ["u_(-1)", "u_0", "u_1", "u_2"]),
    ("u_1..v_2", ["u_1", "u_2", "v_1", "v_2"]),
    ("u_(1,1)..u_(2,2)", ["u_(1,1)", "u_(1,2)", "u_(2,1)", "u_(2,2)"]),
    ("u_{0,1}..u_{1,2}", ["u_{0,1}", "u_{0,2}", "u_{1,1}", "u_{1,2}"]),
    ("Variables => n", ["p_0", "p_1", "p_2", "p_3"]),
    ("Variables => 4, VariableBaseName => q", ["q_0", "q_1", "q_2", "q_3"]),
];

/// Ways to grade them, and their degrees.
const GRADINGS: [(&str, [&[i64]; 4]); 12] = [
    ("", [&[1]; 4]),
    ("", [&[1]; 4]),
    (", Degrees => {4:1}, Heft => {1}, MonomialOrder => Lex", [&[1]; 4]),
    (", Degrees => {2:1..2}", [&[1], &[2], &[1], &[2]]),
    (", Degrees => {1..2, 2:{2}}", [&[1], &[2], &[2], &[2]]),
    (", Degrees => toList(4:-1)", [&[-1]; 4]),
    (", Degrees => {2:{1,0}, 2:{0,1}}", [&[1, 0], &[1, 0], &[0, 1], &[0, 1]]),
    (", Degrees => {{2:1}, {1..2}, 2:VerticalList{1,1}}", [&[1, 1], &[1, 2], &[1, 1], &[1, 1]]),
    (", DegreeRank => 2", [&[1, 0], &[0, 1], &[0, 1], &[0, 1]]),
    (", DegreeGroup => ZZ^2", [&[1, 0], &[0, 1], &[0, 1], &[0, 1]]),
    (", DegreeGroup => ZZ^1", [&[1]; 4]),
    (", Weights => {1,2,3,4}, Inverses => false", [&[1]; 4]),
];

const SKEW: [&str; 3] = [", SkewCommutative => true", ", SkewCommutative => {0..2}", ", SkewCommutative => {1,3}"];

/// A problem on one line, and the text of its field.
pub struct Case {
    pub text: String,
    pub field: &'static str,
}

/// Indices of variables, whose product has the degree that is wanted.
type Word = Vec<usize>;

struct Generator<'r> {
    rng: &'r mut Rng,
    constant: &'static str,
    names: [&'static str; 4],
    degrees: [&'static [i64]; 4],
    skew: &'static str,
    /// The name of the ring that is in use.
    ring: &'static str,
    statements: Vec<String>,
    free_names: Vec<&'static str>,
}

pub fn case(rng: &mut Rng) -> Case {
    let (field, constant) = FIELDS[rng.usize(..FIELDS.len())];
    let (variables, names) = VARIABLES[rng.usize(..VARIABLES.len())];
    let (grading, degrees) = GRADINGS[rng.usize(..GRADINGS.len())];
    let skew = if rng.u8(..4) == 0 { SKEW[rng.usize(..SKEW.len())] } else { "" };
    // This means the same, although there is a `v` in it.
    let variables = if variables == "u_1..u_n" && rng.u8(..8) == 0 { "u_1..<v_5" } else { variables };
    let monoid = format!("[{variables}{grading}{skew}]");
    let ring = match rng.u8(..3) {
        0 => format!("R = ({field}){monoid}"),
        1 => format!("kk = {field}; R = kk(monoid {monoid})"),
        _ => format!("kk = {field}; R = kk{monoid}"),
    };
    let (statements, free_names) = (vec!["n = 4".to_owned(), ring], vec!["A", "B", "C", "D", "E", "F", "G", "H"]);
    let mut generator = Generator { rng, constant, names, degrees, skew, ring: "R", statements, free_names };
    generator.change_rings(&monoid);
    let problem = generator.problem();
    Case { text: generator.statements.into_iter().chain(problem).join("; "), field }
}

fn list(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("{{{}}}", items.into_iter().format(", "))
}

impl Generator<'_> {
    fn one_in(&mut self, n: u8) -> bool {
        self.rng.u8(..n) == 0
    }

    /// An expression, or now and then a name that it is assigned to.
    fn maybe_named(&mut self, expression: String) -> String {
        let Some(name) = self.one_in(5).then(|| self.free_names.pop()).flatten() else { return expression };
        self.statements.push(format!("{name} = {expression}"));
        name.to_owned()
    }

    /// Statements that may change what the names of the variables stand for.
    fn change_rings(&mut self, monoid: &str) {
        let [x, y, ..] = self.names;
        let relation = self.polynomial(&[0, 1]);
        let (statement, ring) = match self.rng.u8(..34) {
            0 => (format!("R/ideal({relation})"), "R"),
            1 => (format!("Q = R/({relation})"), "Q"),
            2 => (format!("R = R/ideal({relation}, {x}^3)"), "R"),
            3 => (format!("Q = R/({relation}); use R"), "R"),
            4 => (format!("Q = R/({relation}); S = Q/{{{y}^3}}"), "S"),
            5 => (format!("S = ZZ/5{monoid}; use R"), "R"),
            6 => (format!("S = ZZ/5{monoid}; Q = R"), "Q"),
            7 => (format!("S = ZZ/5{monoid}; R"), "S"),
            8 => (format!("S = ZZ/5{monoid}; R/(R_0^2)"), "S"),
            9 => (format!("{y} = 2*{y}"), "R"),
            10 => (format!("{y} = 2*{y}; S = QQ[j,k]"), "R"),
            11 => ("u = {R_3, R_2, R_1, R_0, R_1}".to_owned(), "R"),
            12 => (format!("J = (ideal {x})^2; h = dim J; isHomogeneous J"), "R"),
            13 => (format!("Q := R/({relation})"), "R"),
            14 => (format!("Q = R/({relation}); S = ambient Q"), "S"),
            15 => (format!("Z = {x}; {x} = {y}; {y} = Z; S = ZZ/5[{}]", self.names.join(",")), "S"),
            _ => return,
        };
        self.statements.push(statement);
        self.ring = ring;
    }

    fn problem(&mut self) -> [String; 2] {
        let ring = self.ring;
        let (subject, element) = match self.rng.u8(..8) {
            0..3 => {
                let (rows, columns) = self.size();
                let holder = ["", "", "new List from ", "chainComplex ", "complex "][self.rng.usize(..5)];
                (format!("differentials = {holder}{{{}}}", self.matrix(rows, columns, 2)), self.element())
            }
            3 => (format!("inputModule = {}", self.ideal()), self.element()),
            _ => (format!("inputModule = {}", self.module()), format!("id_{ring}")),
        };
        // Over a quotient only dimensions are compared, and another element might not preserve the module.
        let element =
            if self.statements.iter().any(|text| text.contains("= R/")) { format!("id_{ring}") } else { element };
        [subject, format!("ringActions = {{{element}}}")]
    }

    fn size(&mut self) -> (usize, usize) {
        (self.rng.usize(1..3), self.rng.usize(1..4))
    }

    fn word(&mut self, lengths: std::ops::Range<usize>) -> Word {
        (0..self.rng.usize(lengths)).map(|_| self.rng.usize(..4)).collect()
    }

    fn degree(&self, word: &[usize], shift: i64) -> Vec<i64> {
        (0..self.degrees[0].len()).map(|k| shift + word.iter().map(|x| self.degrees[*x][k]).sum::<i64>()).collect()
    }

    fn scalar(&mut self) -> String {
        let (n, constant) = (self.rng.u8(1..9), self.constant);
        match self.rng.u8(..9) {
            0 => constant.to_owned(),
            1 => format!("({constant}^{n}-1)"),
            2 => format!("(-{n}^2+2*-3)"),
            3 => format!("{n}_{}", self.ring),
            _ => n.to_string(),
        }
    }

    /// A variable with the degree of variable `x`.
    fn variable(&mut self, x: usize) -> String {
        let alike = (0..4).filter(|y| self.degrees[*y] == self.degrees[x]).collect_vec();
        let y = alike[self.rng.usize(..alike.len())];
        match self.rng.u8(..30) {
            0 | 1 => format!("{}_{y}", self.ring),
            2 if !self.free_names.is_empty() => {
                let name = self.free_names.remove(0);
                let items = [
                    format!("gens {}", self.ring),
                    list(self.names),
                    list([format!("2:{}", self.names[y]), self.names[y].into()]),
                ];
                self.statements.push(format!("{name} = {}", items[self.rng.usize(..3)]));
                format!("{name}_{y}")
            }
            _ => self.names[y].to_owned(),
        }
    }

    fn monomial(&mut self, word: &[usize]) -> String {
        word.iter().map(|x| self.variable(*x)).join("*")
    }

    fn has_short_names(&self) -> bool {
        !self.names[0].contains(['-', '{'])
    }

    /// A polynomial in the short notation of the package Classic, without its quotes.
    fn short(&mut self, word: &[usize]) -> String {
        let name = |x: &usize| match self.names[*x].split_once('_') {
            Some((letter, indices)) => format!("{letter}[{}]", indices.trim_matches(['(', ')'])),
            None => self.names[*x].to_owned(),
        };
        let plain = word.iter().map(name).join("");
        let powers = word.iter().sorted().dedup_with_count().map(|(n, x)| format!("{} {n}", name(x))).join("");
        match self.rng.u8(..6) {
            0 => format!("-{plain}+12{powers}"),
            1 => format!("3/11{powers} - {plain}"),
            2 => format!("2({plain}-4{powers})1(-2)3"),
            3 => powers,
            _ => plain,
        }
    }

    fn polynomial(&mut self, word: &[usize]) -> String {
        let [first, rest @ ..] = word else { return self.scalar() };
        let text = match self.rng.u8(..12) {
            0 | 1 => format!("{}-{}*{}", self.monomial(word), self.scalar(), self.monomial(word)),
            2 => format!("-{}+{}", self.monomial(word), self.polynomial(word)),
            3 => format!("({}+{})*({})", self.variable(*first), self.variable(*first), self.polynomial(rest)),
            4 => format!("{}/11", self.monomial(word)),
            5 if rest == [*first] => format!("({}-{})^2", self.variable(*first), self.variable(*first)),
            6 => format!("{}*{}^1", self.scalar(), self.monomial(word)),
            7 if self.has_short_names() => format!("(poly\"{}\")", self.short(word)),
            _ => self.monomial(word),
        };
        self.maybe_named(text)
    }

    /// A free module whose generators have these degrees.
    fn free(&mut self, degrees: &[Vec<i64>]) -> String {
        let is_bare = degrees[0].len() == 1 && self.rng.bool();
        let twist =
            |degree: &Vec<i64>| if is_bare { (-degree[0]).to_string() } else { list(degree.iter().map(|d| -d)) };
        let exponent = match degrees.iter().all_equal() {
            true if degrees[0].iter().all(|d| *d == 0) => degrees.len().to_string(),
            true if self.rng.bool() => format!("{{{}:{}}}", degrees.len(), twist(&degrees[0])),
            _ => list(degrees.iter().map(twist)),
        };
        format!("{}^{exponent}", self.ring)
    }

    /// A matrix that is written out. Entry `(u, v)` has the degree of the words of row `u` and column `v` together.
    fn written_matrix(&mut self, rows: usize, columns: usize, is_target_zero: bool) -> String {
        let is_plain = self.one_in(3);
        let (shift, row_lengths) = if is_plain || is_target_zero { (0, 0..1) } else { (self.rng.i64(-2..3), 0..2) };
        let row_words = (0..rows).map(|_| self.word(row_lengths.clone())).collect_vec();
        let (common, is_uniform) = (self.word(0..3), self.rng.bool());
        let column_words =
            (0..columns).map(|_| if is_uniform { common.clone() } else { self.word(1..4) }).collect_vec();
        let mut entry = |u: usize, v: usize| match self.one_in(9) {
            true => "0".to_owned(),
            false => self.polynomial(&[&row_words[u][..], &column_words[v]].concat()),
        };
        let entries = (0..rows).map(|u| (0..columns).map(|v| entry(u, v)).collect_vec()).collect_vec();
        let written = list(entries.iter().map(list));
        if is_plain {
            return if self.one_in(4) {
                format!("matrix({}, {written})", self.ring)
            } else {
                format!("matrix {written}")
            };
        }
        let negated = |degree: Vec<i64>| degree.iter().map(|d| -d).collect_vec();
        let target = self.free(&row_words.iter().map(|word| negated(self.degree(word, -shift))).collect_vec());
        let source = self.free(&column_words.iter().map(|word| self.degree(word, shift)).collect_vec());
        let placed = (0..rows).cartesian_product(0..columns).map(|(u, v)| format!("({u},{v}) => {}", entries[u][v]));
        match self.rng.u8(..5) {
            0 => format!("map({target}, {source}, {})", list(placed)),
            1 => format!("map({target}, , {written})"),
            2 => format!("map({target}, , matrix({}, {written}))", self.ring),
            _ => format!("map({target}, {source}, {written})"),
        }
    }

    /// A matrix, made by at most `depth` nested operations.
    fn matrix(&mut self, rows: usize, columns: usize, depth: usize) -> String {
        let (ring, word) = (self.ring, self.word(0..2));
        let text = match self.rng.u8(if depth == 0 { 8..16 } else { 0..16 }) {
            0..3 => format!("transpose({})", self.matrix(columns, rows, depth - 1)),
            3 | 4 => {
                let middle = self.rng.usize(1..3);
                format!("({})*({})", self.matrix(rows, middle, depth - 1), self.matrix(middle, columns, depth - 1))
            }
            5 => format!("({})*({})", self.polynomial(&word), self.matrix(rows, columns, depth - 1)),
            6 => format!("({})*({})", self.matrix(rows, columns, depth - 1), self.polynomial(&word)),
            7 => format!("-matrix({})", self.matrix(rows, columns, depth - 1)),
            8 | 9 if rows == columns => {
                let free = self.free(&vec![self.degree(&word, 0); rows]);
                if self.rng.bool() { format!("id_({free})") } else { format!("map({free}, {free}, -2)") }
            }
            8 if rows == 1 => format!("gens ideal({})", (0..columns).map(|_| self.polynomial(&[0, 2])).join(", ")),
            9 if rows == 1 => format!("matrix {{{{{columns}:{}}}}}", self.variable(0)),
            11 if self.has_short_names() => {
                let word = self.word(1..3);
                let mut row = |_| (0..columns).map(|_| self.short(&word)).join(",");
                format!("matrix\"{}\"", (0..rows).map(&mut row).join(";"))
            }
            10 => format!("matrix({ring}, {{{rows}:{{1..{columns}}}}})"),
            _ => self.written_matrix(rows, columns, false),
        };
        self.maybe_named(text)
    }

    fn ideal(&mut self) -> String {
        let (ring, [x, _, z, t]) = (self.ring, self.names);
        let words = (0..self.rng.usize(1..5)).map(|_| self.word(1..4)).collect_vec();
        let text = match self.rng.u8(..10) {
            0 | 1 => format!("monomialIdeal({})", words.iter().map(|word| self.monomial(word)).join(", ")),
            2 => format!("monomialIdeal({})", words.iter().map(|word| self.polynomial(word)).join(", ")),
            3 => format!("ideal({})", self.matrix(1, 2, 1)),
            4 => [
                format!("ideal vars {ring}"),
                format!("ideal generators {ring}"),
                format!("ideal({x}..{z})"),
                format!("ideal({x}..<{t}, {t}^2)"),
            ][self.rng.usize(..4)]
            .clone(),
            6 | 7 if self.has_short_names() => {
                format!("ideal\"{}\"", words.iter().map(|word| self.short(word)).join(","))
            }
            5 => format!("ideal {}", list(words.iter().map(|word| self.polynomial(word)).collect_vec())),
            _ => format!("ideal({})", words.iter().map(|word| self.polynomial(word)).join(", ")),
        };
        self.maybe_named(text)
    }

    fn module(&mut self) -> String {
        let (ring, (rows, columns)) = (self.ring, self.size());
        let text = match self.rng.u8(..14) {
            0..3 => format!("cokernel({})", self.matrix(rows, columns, 2)),
            3 => format!("image({})", self.matrix(rows, columns, 2)),
            4 => format!(
                "subquotient({}, {})",
                self.written_matrix(rows, 2, true),
                self.written_matrix(rows, columns, true)
            ),
            5 => {
                format!("(image {})/(image {})", self.written_matrix(rows, 2, true), self.written_matrix(rows, 1, true))
            }
            6 | 7 => format!("({})/({})", self.module(), self.ideal()),
            8 => format!("({})/({})", self.ideal(), self.ideal()),
            9 => format!("module({})", self.ideal()),
            10 => format!("comodule({})", self.ideal()),
            11 => format!("coker transpose vars {ring}"),
            12 => format!("({ring}/({}))^1", self.ideal()),
            _ => {
                let words = (0..rows).map(|_| self.word(0..3)).collect_vec();
                self.free(&words.iter().map(|word| self.degree(word, -1)).collect_vec())
            }
        };
        self.maybe_named(text)
    }

    /// A substitution that keeps the degrees, and is triangular so as to be invertible.
    fn element(&mut self) -> String {
        let (ring, names) = (self.ring, self.names);
        let is_alike = |x: usize, y: usize| self.degrees[x] == self.degrees[y] && self.skew != SKEW[1];
        let coefficient = |x: usize, y: usize| match (y, x) {
            _ if x == y => self.constant,
            (0, 2) if is_alike(x, y) => "3",
            (1, 3) if is_alike(x, y) => "-1",
            _ => "0",
        };
        let image = |x: usize| {
            (0..4)
                .filter(|y| coefficient(x, *y) != "0")
                .map(|y| format!("{}*{}", coefficient(x, y), names[y]))
                .join("+")
        };
        let (images, square) = (list((0..4).map(image)), list((0..4).map(|y| list((0..4).map(|x| coefficient(x, y))))));
        let substitutions = list([2, 0].map(|x| format!("{ring}_{x} => {}", image(x))));
        match self.rng.u8(..6) {
            0 => format!("map({ring}, {ring}, matrix {{{images}}})"),
            1 => format!(
                "map({ring}, {ring}, matrix({}, {square}))",
                if self.statements[1].starts_with("kk") { "kk" } else { "QQ" }
            ),
            2 => format!("map({ring}, {ring}, {substitutions})"),
            3 => format!("map({ring}, {ring})"),
            _ => format!("map({ring}, {ring}, {images})"),
        }
    }
}
