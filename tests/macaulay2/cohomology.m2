-- Local and sheaf cohomology agree with formulas that know nothing of local duality, for elements whose determinants are
-- not real.
needsPackage "FastBettiCharacters"
load(currentFileDirectory | "support/seeded.m2")

-- Hochster's formula, for circulant graphs on n vertices. An element is a permutation of them, with a scalar for each.
kk = ZZ/101
hochster = (n, edges, s, c) -> (
    neighbours := v -> select(n, u -> member(sort {u, v}, edges));
    fixed := select(n, v -> s#v == v);
    -- The components are the residues modulo the gcd of n and the steps.
    count := gcd prepend(n, apply(edges, e -> e#1 - e#0));
    components := number(toList(0 ..< count), v -> s#v % count == v);
    orientation := e -> if s_e == e then 1 else if s_e == reverse e then -1 else 0;
    atVertices := power -> sum(fixed, v -> (number(neighbours v, u -> s#u == u) - 1) / c#v^power);
    hashTable {
        (1, 0) => components - 1,
        (2, 0) => sum(edges, orientation) - #fixed + components,
        (1, -1) => 0,
        (2, -1) => atVertices 1,
        (2, -2) => atVertices 2 + sum(edges, e -> orientation e / (c#(e#0) * c#(e#1)))})
for steps in {{1}, {2}, {1, 3}} do for grading in {toList(6 : 1), entries id_(ZZ^6)} do (
    R := kk(monoid [Variables => 6, Degrees => grading]);
    edges := unique flatten table(toList(0..5), steps, (v, s) -> sort {v, (v + s) % 6});
    I := ideal apply(subsets(6, 3) | select(subsets(6, 2), e -> not member(e, edges)), face -> product(face, v -> R_v));
    elements' := apply({v -> v, v -> v + 3, v -> 6 - v, v -> 7 - v},
        s -> (apply(6, v -> (s v) % 6), apply(6, v -> (2 + draw 98)_kk)));
    E := equivariantModule(R^1/I, apply(elements', (s, c) -> matrix {apply(6, v -> c#v * R_(s#v))}));
    expected := apply(elements', (s, c) -> hochster(6, edges, s, c));
    for key in keys first expected do assert(
        sum prepend(toList(4 : 0_kk), values gradedCharacters(HH^(key#0) E, key#1)) == apply(expected, H -> H#key * 1_kk)))

-- The sheaf of differentials of the curve f = 0, as the kernel of the contraction with Euler's field modulo df.
differentialsOf = (f, G) -> (
    R := ring f;
    F := R^(-degrees R);
    M := ker map(R^1/f, F, {apply(gens R, v -> first degree v * v)}) / (image map(F, , jacobian ideal f) + f * F);
    equivariantModule(M, G, apply(G, g -> map(F, F, jacobian g)), ActionOn => "ambient"))

-- The Chevalley-Weil formula, for the cyclic cover z^m = f(x, y) of the line, with b branch points. The forms on which
-- the generator acts as zeta^j have the dimension b (1 - j/m) - 1.
for cover' in {(3, 3), (4, 4), (5, 5), (3, 6)} do (
    (m, b) := cover';
    R := (ZZ/61)[x, y, z, Degrees => {1, 1, b // m}];
    zeta := 2_R^(60 // m);
    (f, G) := (z^m - product(b, k -> x - (10*k + draw 10) * y), {matrix {{x, y, zeta * z}}});
    (O, K) := (equivariantModule(R^1/f, G), differentialsOf(f, G));
    scalar := lift(zeta, ZZ/61);
    for j from 1 to m - 1 do (
        invariants := H -> multiplicityOf(gradedDecomposition(H, 0), 0, "1a");
        assert(invariants HH^0 sheaf(K ** {scalar^-j}) == b - j * b // m - 1);
        assert(invariants HH^1 sheaf(O ** {scalar^j}) == b - j * b // m - 1)))

-- Serre duality on Klein's quartic, over the polynomial ring and over the curve's own, in a range of twists.
R = (ZZ/43)[x, y, z]
(f, G) = (x^3*y + y^3*z + z^3*x, {matrix {{6*y, 6*z, 6*x}}, matrix {{4*x, 41*y, 16*z}}})
G = append(G, matrix {{6*x, 6*y, 6*z}})
K = differentialsOf(f, G)
assert(gradedCharacters(HH^1 sheaf K, 0) === hashTable {{0} => toList(3 : 1_(ZZ/43))})
twists = -3..3
ofK = i -> gradedDecomposition(HH^i sheaf K, twists)
for O in {equivariantModule(R^1/f, G), equivariantModule((R/f)^1, G)} do for i to 1 do (
    T := gradedDecomposition(HH^(1 - i) sheaf O, twists);
    assert(dual T == ofK i and T != ofK i))
use R

-- H^0 is not the module: it adds what is missing and drops what is torsion.
(O, k) = (equivariantModule(R^1/f, G), equivariantModule(coker vars R, G))
for E in {truncate(2, O), O ++ k ** R^{1}, truncate(1, O) ++ k} do (
    assert(gradedCharacters(HH^0 sheaf E, -2..3) === gradedCharacters(O, -2..3));
    assert(gradedDecomposition(HH^0 sheaf E, -2..3) == gradedDecomposition(O, -2..3)))
assert(gradedCharacters HH^0(O ++ k) === gradedCharacters k and #gradedCharacters HH^0 sheaf k == 0)
assert((gradedCharacters(HH^0((sheaf O)(2)), 0))#{0} == (gradedCharacters(O, 2))#{2})
for i in {-1, 2, 7} do assert(#gradedDecomposition HH^i sheaf O == 0)
