-- The isotypic parts of a graded component.
--
-- The mean of a conjugacy class acts on an irreducible with character chi as the scalar chi(g)/chi(1), and these scalars
-- tell the irreducibles apart. So an isotypic part is a common eigenspace, and the smallest classes usually cut it out.
-- The group is never listed.

-- The matrices of the elements on the span of `vectors`, which are in terms of the generators of E.
matricesOnSpan := (E, vectors) -> (
    M := module E;
    reduced := m -> map(ambient M, , generators M * m) % relations M;
    apply(imagesIn(E, vectors), images -> scalarCoordinates(reduced vectors, reduced images)))

-- The value of a word in the matrices A. Word 0 is the identity, the next are A, and each later one is the product
-- of two earlier ones, which `products` lists.
valueOfWord := (products, word, A) -> (
    factorsOf := w -> if w > #A then products#(w - #A - 1) else {};
    isNeeded := new MutableHashTable from {word => true};
    for w in reverse toList(0 .. word) do if isNeeded#?w then scan(factorsOf w, v -> isNeeded#v = true);
    known := new MutableList from prepend(id_(source first A), A);
    for w in sort keys isNeeded do if w > #A then known#w = product(factorsOf w, v -> known#v);
    known#word)

-- The mean of the conjugates of a word, in the representation A. They are told apart in the representation `faithful`,
-- which may be far smaller.
meanOfClass := (products, word, faithful, A) -> (
    conjugating := matrices -> apply(matrices, X -> (Y := inverse X; Z -> X * Z * Y));
    (onFaithful, onA) := (conjugating faithful, conjugating A);
    newest := {valueOfWord(products, word, faithful)};
    found := new MutableHashTable from {first newest => valueOfWord(products, word, A)};
    while #newest > 0 do newest = flatten for g in newest list for k to #A - 1 list (
        h := onFaithful#k g;
        if found#?h then continue else (found#h = onA#k found#g; h));
    (1 / (#found)_(ring first A)) * sum values found)

eigenspace := (K, c) -> kernelBasis(K - c * id_(source K))

-- The eigenvalues that K has in its field.
eigenvaluesInField := K -> (
    latest := id_(source K);
    powers := transpose flatten latest;
    while syz powers == 0 do powers = powers | transpose flatten(latest = K * latest);
    T := (ring K)(monoid [local t]);
    minimal := sum(pairs flatten entries kernelBasis powers, (k, c) -> c * T_0^k);
    factors := try toList factor minimal else error "Macaulay2 cannot factor over this field, to find the eigenvalues";
    for power in factors list (
        f := power#0;
        if ring f === T and degree(T_0, f) == 1 then -coefficient(1_T, f) / coefficient(T_0, f) else continue))

-- The matrices A on the span of the columns of W.
restrictedTo := (W, A) -> apply(A, X -> (X * W) // W)

-- The irreducibles in the representation A, under the names that they have for E.
irreduciblesOf := (opts, E, A) -> (
    Q := ring E;
    first values gradedDecomposition(
        derivedModule({E}, cokernel(Q^(numRows first A) ** vars Q), apply(A, X -> promote(X, Q))), opts))

-- Columns that span the part of type `name` of the representation A, whose irreducibles are the tally `summands`.
isotypicColumns := (opts, E, A, summands, name) -> (
    (problem, arguments) := (componentProblemOf E, optionArguments opts);
    X := tableAt(problem, arguments);
    (products, words) := askForWords(problem, arguments);
    (classes, valuesOf, kk) := (X#"classes", X#"irreducibles", ring first A);
    onRing := if isFaithfulOnRing(problem, arguments, X#"order") then (
        monomials' := monomialsLikeVariables ring E;
        apply(substitutionsOf E, row -> scalarCoordinates(monomials', substitute(monomials', row))));
    dimensionOf := other -> valuesOf#other#(position(classes, c -> c#"order" == 1));
    scalarOf := (other, c) -> if instance(valuesOf#other#c, ZZ) then valuesOf#other#c / dimensionOf other
        else (valuesOf#other#c, dimensionOf other);
    (W, rivals) := (id_(source first A), delete(name, keys summands));
    for c in last \ sort apply(#classes, c -> (classes#c#"size", c)) do (
        if numColumns W <= summands#name * dimensionOf name then break;
        if all(rivals, other -> scalarOf(other, c) === scalarOf(name, c)) then continue;
        (B, trace') := (restrictedTo(W, A), valuesOf#name#c);
        K := meanOfClass(products, words#c, if onRing === null then B else onRing, B);
        if instance(trace', ZZ) then (
            W = W * eigenspace(K, trace'_kk / (dimensionOf name)_kk);
            -- Modulo a prime, different scalars may be equal.
            if char kk == 0 then rivals = select(rivals, other -> scalarOf(other, c) === scalarOf(name, c));
            continue);
        -- Only the program knows which element of the field a complex number stands for.
        if onRing === null then error "for a character that is not rational, the group must act faithfully on the ring";
        found := select(1, apply(eigenvaluesInField K, scalar -> eigenspace(K, scalar)),
            V -> (irreduciblesOf(opts, E, restrictedTo(V, B)))#?name);
        if #found == 0 then error("the character of ", name, " has the value ", trace',
            ", which is not in the coefficient field; extend the field");
        W = W * first found);
    assert(numColumns W == summands#name * dimensionOf name);
    W)

-- The part of the component of one degree, or of one orbit of degrees, in terms of the generators of E.
isotypicVectors := (opts, E, degs, summands, name) -> (
    vectors := fold((a, b) -> a | b, apply(degs, d -> map(cover module E, , cover basis(d, module E))));
    if #summands == 1 then return vectors;
    vectors * promote(generators gb isotypicColumns(opts, E, matricesOnSpan(E, vectors), summands, name), ring E))

isotypicComponent = method(TypicalValue => Matrix, Options => {GroupName => null})
isotypicComponent(EquivariantModule, Thing, Thing) := opts -> (E, d, irreducible) -> (
    (M, T) := (module E, gradedDecomposition(E, degreeList(ring E, {d}, true), opts));
    name := nameIn(T, irreducible);
    parts := for key in sort keys T list
        if T#key#?name then isotypicVectors(opts, E, rsort orbitIn(T, key), T#key, name) else continue;
    sayCaveats select(caveatsOf T, caveat -> not match("GroupName", caveat));
    vectors := fold((a, b) -> a | b, prepend(map(cover M, (ring M)^0, 0), apply(parts, m -> map(cover M, , m))));
    map(super M, source vectors, map(ambient M, source vectors, generators M * vectors)))
