-- On seeded complexes and points, the answers are those of Macaulay2's own homology and Groebner bases.
needsPackage "FastBettiCharacters"
needsPackage "SimplicialComplexes"
needsPackage "Posets"
load(currentFileDirectory | "support/seeded.m2")

dimensions = H -> applyValues(H, summands -> sum values summands)
widest = 0
for trial from 1 to 24 do (
    R := (pick {QQ, ZZ/2, ZZ/3, GF 4})(monoid [Variables => 6 + draw 3]);
    X := simplicialComplex apply(4 + draw 12, k -> product unique apply(3 + draw 2, j -> pick gens R));
    theirs := hashTable for i from -1 to dim X list if (r := rank homology(i, X)) > 0 then i => r else continue;
    widest = max(widest, #theirs);
    assert(dimensions equivariantHomology(X, {}) === theirs);
    assert(dimensions equivariantHomology(ideal X, {}) === theirs))
assert(widest > 1)

-- The leading forms of a Groebner basis for an order that refines the degree generate the ideal of all leading forms.
for trial from 1 to 12 do (
    R := (pick {QQ, ZZ/5, ZZ/32003})[a, b, c];
    (G, points) := ({{1, 2, 0}, {1, 0, 2}}, apply(1 + draw 3, k -> apply(3, j -> draw 4)));
    I := intersect apply(unique flatten(permutations \ points), p -> ideal apply(gens R, p, (x, t) -> x - t));
    forms := ideal apply(first entries gens gb I, f -> part(degree f, f));
    assert(orbitHarmonics(points, R, G) == gradedDecomposition(R/forms, G)))

R = QQ[a, b, c]
G = {{1, 2, 0}, {1, 0, 2}}
assert(equivariantHomology(simplicialComplex {a*b}, G) === hashTable {1 => tally {"[1,1,1]"}})
assert(equivariantHomology(poset({0, 1, 2}, {}), G) === hashTable {0 => tally {"[2,1]"}})
assert(orbitHarmonics({{1/2, 0, 0}}, R, G) == orbitHarmonics({{1, 0, 0}}, R, G))

-- The proper part of the Boolean lattice is a sphere, on which a permutation acts by its sign.
P = poset(select(subsets 4, s -> 0 < #s and #s < 4), isSubset)
onSets = apply({{1, 2, 3, 0}, {1, 0, 2, 3}}, g -> s -> sort g_s)
assert(equivariantHomology(P, onSets, GroupName => "S4") === hashTable {2 => tally {"[1,1,1,1]"}})
assert(equivariantHomology(P, {}, LengthLimit => 1, CoefficientRing => ZZ/2) === hashTable {})
assert(try (equivariantHomology(P, {s -> {0}}); false) else true)
