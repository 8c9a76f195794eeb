-- Components have the characters that count fixed monomials, in any grading and over quotient rings.
TEST ///
rational = H -> applyValues(hashTable H, row -> row / (c -> c_QQ))
R = QQ[x, y, z]
G = {matrix {{y, z, x}}, matrix {{y, x, z}}, vars R}
I = ideal(x*y, x*z, y*z)
assert(gradedCharacters(R, G, 0..3) === rational {{0} => {1,1,1}, {1} => {0,1,3}, {2} => {0,2,6}, {3} => {1,2,10}})
assert(gradedCharacters(I, G, {1, 3}) === rational {{1} => {0,0,0}, {3} => {1,1,7}})
assert(gradedCharacters(I/I^2, G, 4) === rational {{4} => {0,0,6}})
assert(gradedCharacters(comodule I, G, {matrix {{1}}, matrix {{-1}}, matrix {{1}}}, 5) === rational {{5} => {0,-1,3}})
assert(#gradedCharacters(R, G, {}) == 0)
Q = R/I
assert(gradedCharacters(Q, G, 5) === rational {{5} => {0,1,3}})
assert(gradedCharacters(ideal(x^2, y^2, z^2), {map(Q, Q, {y, x, z})}, 1..2) === rational {{1} => {0}, {2} => {1}})
S = QQ[a, b, c, Degrees => {{1,0}, {1,0}, {0,1}}]
assert(gradedCharacters(S, {matrix {{b, a, -c}}}, {2,1}) === rational {{2,1} => {-1}})
///

-- The matrices on a component satisfy their definition, with the signs of an exterior algebra, with
-- generators in degrees of both parities, and with polynomial entries in the module actions.
TEST ///
debug FastBettiCharacters
needsPackage "BettiCharacters"
checkComponents = (M, G, P) -> for d to 4 do (
    vectors := gens image basis(d, M);
    if not isEarlyVersion then vectors = rsort vectors;
    A := action(M, G, P);
    for k to #G - 1 do (
        X := (fastActors(A, d))#k;
        assert((P#k * sub(vectors, G#k) - map(target P#k, , vectors * X)) % map(target P#k, , relations M) == 0);
        assert((gradedCharacters(M, G, P, d))#{d}#k == trace X)))
-- Early versions of BettiCharacters make no action on an exterior algebra.
for skew in if isEarlyVersion then {false} else {true, false, {0, 1}} do (
    E = QQ[a, b, c, d', SkewCommutative => skew];
    F = E^{0, -1, -1};
    G = {matrix {{b, a, d', c}}};
    P = {map(F, F, {{1, a - b, a + c}, {0, 0, 1}, {0, 1, 0}})};
    orbit = m -> (for k to 3 do m = mingens image(m | map(F, , P#0 * sub(m, G#0))); m);
    rels = orbit map(F, , {{a*b + a*c}, {c - a}, {b}}) | orbit map(F, , {{a*c*d'}, {b*c}, {a*b}});
    checkComponents(F, G, P);
    checkComponents(coker rels, G, P);
    checkComponents(image rels, G, P);
    checkComponents(subquotient(orbit map(F, , {{0}, {a}, {c}}), rels), G, P))
///

-- The coinvariants of S3 have the fake degrees, however the elements are given.
TEST ///
R = QQ[a, b, c]
overR = {map(R, R, {b, c, a}), map(R, R, {b, a, c})}
Q = R/(a + b + c, a*b + a*c + b*c, a*b*c)
fake = hashTable apply({"[3]", "[2,1]", "[2,1]", "[1,1,1]"}, {0, 1, 2, 3}, (name, d) -> {d} => tally {name})
for G in {{{1, 2, 0}, {1, 0, 2}}, overR, {map(Q, Q, {b, c, a}), matrix {{b, a, c}}}} do (
    assert(hashTable pairs gradedDecomposition(Q, G) === fake);
    assert(gradedCharacters(Q^1, G) === gradedCharacters(Q, overR, 0..3)))
assert(last unstack net gradedDecomposition(Q, overR) == "s_3 + (q+q^2) s_21 + q^3 s_111")
signs = {matrix {{1}}, matrix {{-1}}}
assert((gradedDecomposition(Q, overR, signs))#{3} === tally {"[3]"})
assert((gradedCharacters(Q, overR, signs))#{0} == {1, -1})
assert(gradedDecomposition(Q, overR, 0..5) == gradedDecomposition(Q, overR))

-- These are no permutations of a, b and c.
H = {map(Q, Q, {-b, -c, -a}), map(Q, Q, {2*b, 2*a, 2*c})}
assert(apply(4, d -> (gradedCharacters(Q, H))#{d}) == {{1, 1}, {1, 0}, {-1, 0}, {-1, -8}})
///

-- Degrees may be total degrees, a range of sequences, and more than a command line holds.
TEST ///
R = QQ[x, y, DegreeRank => 2]
assert(gradedCharacters(R, {matrix {{2*x, 3*y}}}, (0,0)..(1,1))
    === hashTable {{0,0} => {1_QQ}, {1,0} => {2_QQ}, {0,1} => {3_QQ}, {1,1} => {6_QQ}})
assert(gradedCharacters(R, {matrix {{2*x, 3*y}}}, 1) === hashTable {{1,0} => {2_QQ}, {0,1} => {3_QQ}})
S = QQ[w_1..w_8, DegreeRank => 8]
degs = toList(8 : 0) .. toList(8 : 2)
assert(gradedCharacters(S, {-vars S}, degs) === hashTable apply(toList degs, d -> d => {(-1_QQ)^(sum d)}))
///

-- The multiplicities in the polynomial ring are the fake degrees over the invariants, and add up to the Hilbert series.
TEST ///
R = QQ[x, y, z]
G = {{1, 2, 0}, {1, 0, 2}}
T = (degreesRing R)_0
equals = (series, top, bottom) -> value numerator series * bottom == top * value denominator series
H = equivariantHilbertSeries(R, G)
for pair in {("[3]", 1), ("[2,1]", T + T^2), ("[1,1,1]", T^3)} do
    assert equals(H#(pair#0), pair#1, (1 - T) * (1 - T^2) * (1 - T^3))
assert(class H#"[3]" === class hilbertSeries R)

-- An ideal stands for its quotient, here three points.
H = equivariantHilbertSeries(ideal(x*y, x*z, y*z), G)
assert(#H == 2 and equals(H#"[3]", 1, 1 - T) and equals(H#"[2,1]", T, 1 - T))
H = equivariantHilbertSeries(coker vars R ** R^{2}, G, {matrix {{1}}, matrix {{-1}}})
assert(keys H == {"[1,1,1]"} and equals(H#"[1,1,1]", T^-2, 1))

S = QQ[a, b, c, Degrees => {{1,0}, {1,0}, {0,1}}]
(p, q) = toSequence gens degreesRing S
assert equals((equivariantHilbertSeries(S, {{1, 0, 2}}))#"[1,1]", p, (1 - p) * (1 - p^2) * (1 - q))
///
