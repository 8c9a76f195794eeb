-- Ext^i(M, R) with the action that the group has on it.
--
-- An element with substitution s acts on a free module by v |-> X s(v). It must keep the pairing with the dual
-- module, so there it acts by the inverse transpose of X. On a minimal resolution of M these actions commute with
-- the dual differentials, and so pass to their homology.

-- The module M with a minimal presentation, and on its generators the actions that P are on those of M.
-- The `rows` are the images of the variables.
pruned := (M, rows, P) -> (
    N := minimalPresentation M;
    (into, back) := (cover N.cache.pruningMap, cover inverse N.cache.pruningMap);
    (N, apply(rows, P, (row, X) -> map(cover N, cover N, back * X * substitute(into, row)))))

-- The same for Ext^i of a module N with a minimal presentation.
extOfPruned := (i, N, G, rows, P) -> (
    Q := ring N;
    differentials := differentialsOn(N, max(i, 0) + 1);
    if i < 0 or i > #differentials or N == 0 then return (Q^0, toList(#P : id_(Q^0)));
    lifts := askForLifts differentialsProblem(differentials, G, P);
    F := if i == 0 then cover N else source differentials#(i - 1);
    cycles := if i < #differentials then syz transpose differentials#i else id_(dual F);
    boundaries := if i > 0 then transpose differentials#(i - 1) else map(dual F, Q^0, 0);
    H := subquotient(map(dual F, , cycles), map(dual F, , boundaries));
    onHomology := (row, nonzero) ->
        coordinatesIn(H, transpose(id_F // endomorphism(F, nonzero)) * substitute(cycles, row));
    pruned(H, rows, apply(rows, lifts i, onHomology)))

extWithActions := (i, X, G, P) -> (
    M := moduleOf(X, "an ideal, a module or a quotient ring");
    (Q, problem) := (ring M, warningOfOtherReading moduleProblem(M, G, P));
    if not isCommutative Q then error "Ext is computed only over commutative rings";
    -- Pruning could hide a fault of the input, so the program checks it first.
    checkAction problem;
    sayCaveats assumptionsOf problem;
    rows := apply(problem#"elements", row -> promote(row, Q));
    given := if P =!= null then apply(P, X -> promote(matrixOver(coverRing Q, X, "a module action"), Q))
        else if M.?generators then inducedActions(M, rows)
        else toList(#G : id_(cover M));
    (N, actions) := pruned(M, rows, given);
    extOfPruned(i, N, G, rows, actions))

equivariantExt = method(TypicalValue => Sequence)
equivariantExt(ZZ, Thing, List) := (i, M, G) -> extWithActions(i, M, G, null)
equivariantExt(ZZ, Thing, List, List) := (i, M, G, P) -> extWithActions(i, M, G, P)
