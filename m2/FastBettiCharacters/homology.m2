-- Ext, Tor and Koszul homology of equivariant modules.
--
-- Each is the homology of a complex of free modules, tensored with a module. The elements act on the complex only up to
-- homotopy, and so act on its homology.

-- One place of a complex of free modules is a hash table with the maps "in" and "out", and the "actions" between them.
placeOf := (incoming, outgoing, P) -> hashTable {"in" => incoming, "out" => outgoing, "actions" => P}

-- An element must keep the pairing with the dual module, so there it acts by the inverse transpose.
dualPlace := place -> placeOf(transpose place#"out", transpose place#"in",
    apply(place#"actions", X -> transpose(id_(target X) // X)))

-- The homology there after tensoring with F, with a minimal presentation.
homologyAt := (E, place, F) -> (
    N := prunedModule F;
    (B, r) := (source place#"out" ** cover module N, presentation module N);
    if numgens B == 0 then return zeroBeside E;
    cycles := if place#"out" == 0 then id_B else modulo(place#"out" ** target r, target place#"out" ** r);
    boundaries := map(B, , place#"in" ** target r) | map(B, , source place#"out" ** r);
    H := subquotient(mingens subquotient(map(B, , cycles), boundaries), boundaries);
    if numgens H == 0 then return zeroBeside E;
    onGenerators := (k, row) ->
        coordinatesIn(H, (place#"actions"#k ** (actionMatrices N)#k) * substitute(generators H, row));
    prunedModule derivedModule({E, F}, H, toList apply(pairs substitutionsOf E, onGenerators)))

-- Ext and Tor --------------------------------------------------------------------------------------

-- The place i of a minimal resolution of E, or null where that is zero. The program lifts the action.
resolutionAt := (i, E) -> (
    N := prunedModule E;
    if i < 0 or numgens module N == 0 then return null;
    remembered(N, ("resolution", i), () -> (
        differentials := differentialsOn(module N, i + 1);
        if i > #differentials then return null;
        F := if i == 0 then cover module N else source differentials#(i - 1);
        if numgens F == 0 then return null;
        placeOf(if i < #differentials then differentials#i else map(F, (ring F)^0, 0),
            if i > 0 then differentials#(i - 1) else map((ring F)^0, F, 0),
            if i == 0 then actionMatrices N else apply(
                (askForLifts differentialsProblem(take(differentials, i), N#"elements", actionMatrices N)) i,
                nonzero -> endomorphism(F, nonzero))))))

derivedFunctor := (name, onPlaces) -> i -> (E, F) -> (
    requireCommutative(E, name);
    place := resolutionAt(i, E);
    if place === null then zeroBeside E else homologyAt(E, onPlaces place, F))

extOfModules = derivedFunctor("Ext", dualPlace)
torOfModules := derivedFunctor("Tor", identity)

scan({(Ext, extOfModules), (Tor, torOfModules)}, (name, functor) -> forPartners(identity, (types, asModules) ->
    installMethod splice(name, ZZ, types, opts -> (i, X, Y) -> (functor i) asModules(X, Y))))

extIntoRing := (i, E) -> (
    X := (extOfModules i)(E, ringBeside E);
    sayCaveats assumptionsOf E;
    (module X, actionMatrices X))

extOfArguments := (i, X, G, P) -> extIntoRing(i,
    checkedModule warningOfOtherReading moduleProblem(moduleOf(X, "an ideal, a module or a quotient ring"), G, P))

equivariantExt = method(TypicalValue => Sequence)
equivariantExt(ZZ, EquivariantModule) := extIntoRing
equivariantExt(ZZ, Thing, List) := (i, M, G) -> extOfArguments(i, M, G, null)
equivariantExt(ZZ, Thing, List, List) := (i, M, G, P) -> extOfArguments(i, M, G, P)

-- Koszul homology ----------------------------------------------------------------------------------

-- A basis of the smallest space of polynomials that holds the entries of `row` and that the substitutions preserve.
stableSpan := (row, substitutions) -> (
    spanning := row_{};
    for f in first entries row do (
        pending := {matrix {{f}}};
        while #pending > 0 do pending = flatten for g in pending list
            if scalarCoordinates(spanning, g) =!= null then continue
            else (spanning = spanning | g; apply(substitutions, s -> substitute(g, s))));
    spanning)

-- Minimal generators f of the ideal I whose span the group preserves, and the matrices A of the elements on that span.
--
-- Any minimal generators have s(f) = f A + u D, where u spans a stable space within (ideal vars R) * I, with s(u) = u B.
-- Then f + u C will do if B C - C A = -D for every element, which has a solution by Maschke's theorem.
stableGenerators := (I, E) -> (
    (Q, substitutions) := (ring I, substitutionsOf E);
    f := if numgens I == numColumns mingens I then generators I else mingens I;
    A := apply(substitutions, s -> scalarCoordinates(f, substitute(f, s)));
    if not member(null, A) then return (f, A);
    kk := coefficientRing coverRing Q;
    atOrigin := map(kk, Q, toList(numgens Q : 0));
    A = apply(substitutions, s -> matrix(kk, entries atOrigin coordinatesIn(image f, substitute(f, s))));
    defects := apply(substitutions, A, (s, X) -> matrix(Q, entries substitute(f, s) - entries(f * promote(X, Q))));
    u := stableSpan(fold((a, b) -> a | b, defects), substitutions);
    (onF, onU) := (id_(kk^(numColumns f)), id_(kk^(numColumns u)));
    stacked := matrices -> fold((a, b) -> a || b, matrices);
    (C, rest) := quotientRemainder(
        stacked apply(defects, D -> -transpose flatten scalarCoordinates(u, D)),
        stacked apply(substitutions, A, (s, X) -> onF ** scalarCoordinates(u, substitute(u, s)) - transpose X ** onU));
    if rest != 0 then error "the group preserves the span of no minimal generators of the ideal";
    (matrix(Q, entries f + entries(u * promote(reshape(source onU, source onF, C), Q))), A))

koszulHomology = method(TypicalValue => EquivariantModule)
koszulHomology(ZZ, Ideal, List) := (i, I, G) -> koszulHomology(i, I, equivariantModule((ring I)^1, G))
koszulHomology(ZZ, Ideal, EquivariantModule) := (i, I, E) -> (
    requireCommutative(E, "Koszul homology");
    partnerOf(E, I);
    if I == 0 or i == 0 then return if i == 0 then prunedModule(E ** comodule I) else zeroBeside E;
    (f, A) := stableGenerators(I, E);
    if i < 0 or i > numColumns f then return zeroBeside E;
    onWedges := last powerOfPresentation(i, map(source f, (ring I)^0, 0), apply(A, X -> promote(X, ring I)), true);
    homologyAt(E, placeOf(koszul(i + 1, f), koszul(i, f), onWedges), E))
