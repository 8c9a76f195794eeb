-- On seeded small ideals of the types A to D and G_2, the decompositions are those of the package HighestWeights, which is
-- given the weights and a resolution. The program is given neither, and sometimes not even weight vectors.
needsPackage "FastBettiCharacters"
needsPackage "HighestWeights"

-- A generator of its own, so that every version of Macaulay2 meets the same ideals.
state = 7
draw = n -> (state = (state * 48271) % 2147483647; state % n)
shuffled = items -> last \ sort apply(items, item -> (draw 1000003, item))

-- The fundamental coordinates of a weight that is given in the usual basis e_1, e_2, ...
differences = e -> apply(#e - 1, i -> e#i - e#(i + 1))
fundamental = (letter, e) -> differences e |
    (if letter == "A" then {} else if letter == "B" then {2 * last e} else if letter == "C" then {last e} else {e#-2 + e#-1})
unit = (n, i) -> apply(n, k -> if k == i then 1 else 0)
signedUnits = n -> apply(n, i -> unit(n, i)) | reverse apply(n, i -> -unit(n, i))
freshRing = n -> QQ(monoid [Variables => n])

-- A family gives the Dynkin type, the weights of the variables and an ideal.
twoByTwoMinors = (m, n) -> (
    R := freshRing(m * n);
    ({{"A", m - 1}, {"A", n - 1}}, flatten table(m, n, (i, j) -> differences unit(m, i) | differences unit(n, j)),
        minors(2, genericMatrix(R, n, m))))
veronese = (n, d) -> (
    (S, R) := (freshRing n, freshRing binomial(n + d - 1, d));
    ({{"A", n - 1}}, apply(first entries basis(d, S), m -> differences first exponents m), ker map(S, R, basis(d, S))))
orthogonal = (letter, n, extra) -> (
    units := signedUnits n;
    weights := if letter == "B" then insert(n, toList(n : 0), units) else units;
    R := freshRing(#weights);
    q := ideal sum(numgens R, i -> R_i * R_(numgens R - 1 - i));
    ({{letter, n}}, apply(weights, e -> fundamental(letter, e)), extra(q, ideal vars R)))
-- The symplectic form on a pair of vectors, and their matrix.
symplectic = n -> (
    R := freshRing(4 * n);
    X := genericMatrix(R, 2 * n, 2);
    form := sum(n, i -> X_(i, 0) * X_(2 * n - 1 - i, 1) - X_(i, 1) * X_(2 * n - 1 - i, 0));
    ({{"A", 1}, {"C", n}}, flatten table({1, -1}, signedUnits n, (a, e) -> prepend(a, fundamental("C", e))), ideal form, X))
-- The pairs of imaginary octonions whose cross product is zero; a vector is (u, c, v), for SL_3 on u and its dual on v.
octonions = () -> (
    R := freshRing 14;
    (u, c, v, u', c', v') := toSequence apply({{0, 1, 2}, {3}, {4, 5, 6}, {7, 8, 9}, {10}, {11, 12, 13}}, L -> (gens R)_L);
    wedge := (a, b) -> apply(3, i -> a#((i + 1) % 3) * b#((i + 2) % 3) - a#((i + 2) % 3) * b#((i + 1) % 3));
    cross := (c#0 * u' - c'#0 * u + wedge(v, v')) | (c#0 * v' - c'#0 * v + wedge(u, u')) | {sum(u, v', times) - sum(v, u', times)};
    short := {{1, 0}, {1, -1}, {-2, 1}};
    ({{"A", 1}, {"G", 2}}, flatten table({1, -1}, short | {{0, 0}} | -short, prepend), ideal cross))

-- The highest weight that a name stands for, with its factors in the order of `types`.
weightOf = (types, group, name) -> (
    factors := apply(separate(" x ", group), separate("x", name), (factor', part) -> (
        numbers := value \ select("[0-9]+", part);
        n := value first select("[0-9]+", factor');
        if part#0 == "(" then numbers else differences(numbers | toList(n - #numbers : 0))));
    assert(sort(length \ factors) == sort(last \ types));
    flatten apply(types, type -> first select(factors, own -> #own == last type)))

-- The same ideal in shuffled variables, or in coordinates that hide the torus.
disguised = (I, isHidden) -> (
    R := ring I;
    images := (gens R)_(shuffled toList(0 ..< numgens R));
    if isHidden then for k to 5 do (
        (i, j) := (draw numgens R, draw numgens R);
        if i != j then images = replace(i, images#i + (1 + draw 3) * images#j, images));
    sub(I, matrix {images}))

compare = (length', types, weights, I) -> (
    R := ring I;
    setWeights(R, dynkinType types, weights);
    expected := highestWeightsDecomposition res(I, LengthLimit => length' + 1);
    components := highestWeightsDecomposition(R/I, 0, 3);
    use R;
    for isHidden in {false, true} do (
        J := disguised(I, isHidden);
        (T, F) := (lieBetti(J, LengthLimit => length'), lieDecomposition(R^1/J, 0..3));
        weightsIn := (U, key) -> applyKeys(U#key, name -> weightOf(types, (class U)#"group", name));
        places := flatten for i in keys expected list if i > length' then {} else apply(keys expected#i, d -> (i, d));
        assert(set places === set keys T);
        for key in places do assert(weightsIn(T, key) === expected#(key#0)#(key#1));
        for d to 3 do assert(weightsIn(F, {d}) === components#d)))

extras = {(q, m) -> q * m, (q, m) -> q + m^3}
compare prepend(9, twoByTwoMinors(2, 3 + draw 2))
compare prepend(4, twoByTwoMinors(3, 4))
compare prepend(9, veronese(2, 3 + draw 3))
compare prepend(9, veronese(3, 2))
compare prepend(3, orthogonal("B", 2, extras#(draw 2)))
compare prepend(2, orthogonal("B", 3, extras#0))
compare prepend(2, orthogonal("D", 4, extras#0))
compare prepend(2, orthogonal("D", 5, extras#0))
-- The form alone would have an orthogonal group.
(types, weights, form, X) = symplectic 3
compare(2, types, weights, form * minors(2, X))
compare prepend(3, octonions())
