-- On seeded random modules, the functors satisfy identities that a wrong twist or a transpose would break. The groups
-- have characters that are not real, and so has their determinant.
needsPackage "FastBettiCharacters"
load(currentFileDirectory | "support/seeded.m2")

-- A setting is a ring, elements of which the last is the inverse of the first, and some modules' matrices for them.
settings = {
    () -> (R := (ZZ/7)[x, y, z];
        (R, {matrix {{2*y, z, x}}, matrix {{2*x, y, z}}, matrix {{z, 4*x, y}}}, {{2, 2, 4}, {2, 1, 4}})),
    () -> (R := (toField(QQ[w]/(w^2 + w + 1)))[x, y]; c := (coefficientRing R)_0;
        (R, {matrix {{c*x, y}}, matrix {{y, x}}, matrix {{c^2*x, y}}}, {{c, -1, c^2}, {1, -1, 1}})),
    () -> (R := QQ[x, y];
        (R, {matrix {{y, -x - y}}, matrix {{-x - y, x}}}, {{1, 1}})),
    () -> (R := (ZZ/13)[x, y, z, Degrees => {1, 1, 2}];
        (R, {matrix {{3*x, y, z + 2*x*y}}, matrix {{9*x, y, z + 8*x*y}}}, {{3, 9}, {9, 3}})),
    () -> (R := use((ZZ/7)[x, y, z]/(x^3 + y^3 + z^3));
        (R, {matrix {{2*y, z, x}}, matrix {{z, 4*x, y}}}, {{2, 4}}))}

-- The columns and all their images, with redundant ones among them.
closure = (G, P, m) -> (
    while not isSubset(image(more := fold((a, b) -> a | b, apply(G, P, (g, X) -> map(target m, , X * sub(m, g))))), image m)
    do m = m | more;
    m)

-- A cokernel, an image or a subquotient in a twist of the ring or, where the action is linear, of its linear forms.
randomModule = (R, G, twists) -> (
    isLinear := max degrees R == {1} and draw 2 == 0;
    P := apply(G, pick twists, (g, c) -> promote(c, R) * if isLinear then matrix entries jacobian g else id_(R^1));
    F := R^(toList(numRows first P : draw 2));
    column := d -> closure(G, P, map(F, , apply(numgens F, k -> {if k == 0 or draw 2 == 0 then sparseForm(R, d) else 0_R})));
    (A, B) := (column 1, column 2);
    equivariantModule(pick {cokernel B, cokernel B, image B, subquotient(A, B)}, G, P, ActionOn => "ambient"))

window = -6..5
traces = E -> gradedCharacters(E, window)
nonzero = H -> select(H, row -> any(row, c -> c != 0))
signed = characters -> fold((a, b) -> merge(a, b, plus), apply(pairs characters, (i, H) -> applyValues(H, row -> (-1)^i * row)))
-- The product of two series, up to a degree in which the window holds all the terms that count.
convolved = (A, B) -> low combine(A, B, plus, (a, b) -> apply(a, b, times), plus)
low = H -> nonzero hashTable select(pairs H, (d, row) -> d#0 <= 2)

for setting in settings do (
    (R, G, twists) := setting();
    (E, F) := (randomModule(R, G, twists), randomModule(R, G, twists));
    (k, n) := (equivariantModule(coker vars R, G), numgens R);
    assert(module E != 0 and module F != 0);

    -- Tor(E, k) is the Betti table, from either side, and Ext(E, k) is its dual; by characters and by names.
    (characters, table') := (bettiCharacters(E, LengthLimit => 2), equivariantBetti(E, LengthLimit => 2));
    column := (H, i) -> hashTable for key in keys H list if key#0 == i then key#1 => H#key else continue;
    for i to 2 do (
        assert(nonzero gradedCharacters Tor_i(E, k) === nonzero column(characters, i));
        assert(column(table', i) === hashTable pairs gradedDecomposition Tor_i(k, E));
        assert(column(dual table', -i) === hashTable pairs gradedDecomposition Ext^i(E, k));
        assert(applyValues(gradedCharacters Ext^i(E, k), first) === applyPairs(column(characters, i), (d, row) -> (-d, last row))));

    -- Hom is adjoint to the tensor product, and on a free module it is the product with the dual.
    V := equivariantModule(R^(-degrees R), G, apply(G, g -> map(R^(-degrees R), R^(-degrees R), jacobian g)));
    assert(traces Hom(V, F) === traces(dual V ** F));
    assert(traces Hom(E, dual F) === traces dual(E ** F));
    assert(traces Hom(V ** E, F) === traces Hom(E, Hom(V, F)));
    assert(traces Hom(E, F) === traces Ext^0(E, F) and traces(E ** F) === traces Tor_0(E, F));

    -- Products and sums of answers are the answers for products and sums.
    (S, T) := (gradedDecomposition(E ** k), gradedDecomposition(V ** F ** k));
    assert(S ** T == gradedDecomposition(E ** V ** F ** k) and S + T == gradedDecomposition((E ++ V ** F) ** k));

    assert(traces(E ** E) === traces(exteriorPower(2, E) ++ symmetricPower(2, E)));
    assert(traces truncate(2, E) === applyPairs(traces E, (d, row) -> (d, if d#0 < 2 then 0 * row else row)));

    -- The Euler characteristic of Koszul homology, for an ideal with generators in two degrees.
    I := trim ideal closure(G, toList(#G : id_(R^1)), matrix {{R_0^2 * R_1, R_0^4}});
    generators' := equivariantModule(R^(-degrees I), G, actionMatrices prune(equivariantModule(I, G) ** k) / (X -> X % ideal vars R));
    indices' := toList(0 .. numgens I);
    if isPolynomialRing R and numgens I <= 6 then
        assert(signed apply(indices', i -> gradedCharacters(koszulHomology(i, I, G), 0..8))
            === signed apply(indices', i -> gradedCharacters(exteriorPower(i, generators'), 0..8)));
    if not isPolynomialRing R then continue;

    -- The Euler characteristics of Tor and Ext follow from the series and the Betti characters.
    numerator' := signed apply(n + 1, i -> column(bettiCharacters E, i));
    assert(low signed apply(n + 1, i -> traces Tor_i(E, F)) === convolved(numerator', traces F));
    atFirst := H -> nonzero applyValues(H, row -> {first row});
    assert(atFirst signed apply(n + 1, i -> gradedCharacters(Ext^i(E, F), -12..2))
        === atFirst convolved(applyPairs(numerator', (d, row) -> (-d, reverse row)), gradedCharacters(F, -2..14))))
