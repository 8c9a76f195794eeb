-- Simplicial complexes, posets and points. Their problems have a "figure", which the program gets in the place of
-- their "module": a function from the notation of the ring to the line that gives it.

figureProblem := (R, G, figure) -> (
    if not instance(R, PolynomialRing) then error "expected a polynomial ring";
    hashTable append(pairs componentProblem(R^1, G, null), "figure" => figure))

-- Complexes --------------------------------------------------------------------------------------

-- Loading the packages of these types would take longer than most computations, so they are known by name.
isOfType := (X, name) -> any(ancestors class X, T -> toString T == name)
fieldOf := (X, name) -> X#(first select(keys X, key -> toString key == name))

facetProblem := (X, G) -> figureProblem(ring X, G,
    notation -> "facets = " | listText apply(fieldOf(X, "facets"), f -> elementText(notation, f)))

-- The chains are the sets with no two elements that are incomparable. A function may stand for a permutation.
posetProblem := (P, G, kk) -> (
    (ground, isBelow) := (fieldOf(P, "GroundSet"), entries fieldOf(P, "RelationMatrix"));
    if #ground == 0 then error "expected a poset with at least one element";
    places := hashTable apply(#ground, k -> ground#k => k);
    permutation := g -> if instance(g, Function) then apply(ground, p -> if places#?(q := g p) then places#q
        else error("an element sends ", toString p, " to ", toString q, ", which is not in the poset")) else g;
    figureProblem(kk(monoid [Variables => #ground]), permutation \ G, notation -> (
        names := notation#"spelling"#(notation#"ring");
        concatenate("inputModule = ideal(0_R", for j to #ground - 1 list for i to j - 1 list
            if isBelow#i#j == 0 and isBelow#j#i == 0 then (",", names#i, "*", names#j), ")"))))

equivariantHomology = method(TypicalValue => HashTable,
    Options => {CoefficientRing => null, GroupName => null, LengthLimit => infinity})
equivariantHomology(Thing, List) := opts -> (X, G) -> (
    if opts.CoefficientRing =!= null and not isOfType(X, "Poset")
    then error "CoefficientRing is only for a poset; a complex or an ideal has the coefficients of its ring";
    problem := if instance(X, Ideal) then moduleProblem(comodule X, G, null)
        else if isOfType(X, "SimplicialComplex") then facetProblem(X, G)
        else if isOfType(X, "Poset") then posetProblem(X, G, if opts.CoefficientRing === null then QQ else opts.CoefficientRing)
        else error "expected a simplicial complex, a poset or a squarefree monomial ideal";
    answer := askForCharacters(problem, {"homology", "--decompose"} | optionArguments opts);
    sayCaveats answer#"caveats";
    hashTable for row in answer#"rows" list first row#"key" => row#"irreducibles")

-- Points -----------------------------------------------------------------------------------------

orbitHarmonics = method(TypicalValue => FrobeniusSeries, Options => {GroupName => null})
orbitHarmonics(List, Ring, List) := opts -> (points, R, G) -> (
    if not all(points, point -> instance(point, VisibleList)) then error "expected each point as the list of its coordinates";
    kk := coefficientRing coverRing R;
    scalar := c -> try promote(c, kk) else try lift(c, kk) else try numerator c * 1_kk / (denominator c * 1_kk)
        else error("the coordinate ", toString c, " is not in the coefficient field");
    coordinates := apply(points, point -> scalar \ toList point);
    figure := notation -> "affinePoints = " | listText apply(coordinates, point -> listText apply(point, c -> elementText(notation, c)));
    componentDecomposition(opts, figureProblem(R, G, figure), null))
