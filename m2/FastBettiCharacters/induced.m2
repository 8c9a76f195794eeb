-- The action on the source of a ring map that makes the map equivariant.

-- The substitution that takes each variable to a multiple of another as `moved` does to their `images`, or null unless
-- there is exactly one.
permutingMultiples := (S, images, moved) -> (
    direction := f -> if f == 0 then f else (1 / leadCoefficient f) * f;
    placeOf := hashTable apply(#images, k -> direction images#k => k);
    if #placeOf == #images and all(moved, f -> f != 0 and placeOf#?(direction f)) then matrix {apply(moved, f -> (
        k := placeOf#(direction f);
        (leadCoefficient f / leadCoefficient images#k) * S_k))})

inducedAction = method(TypicalValue => List)
inducedAction(RingMap, List) := (f, G) -> (
    (S, Q) := (coverRing source f, target f);
    if not instance(S, PolynomialRing) or not instance(coverRing Q, PolynomialRing)
    or coefficientRing S =!= coefficientRing coverRing Q or not isField coefficientRing S
    then error "expected a map between polynomial rings, or quotients of them, over the same field";
    images := submatrix(matrix f, toList(0 ..< numgens S));
    moved := apply(elementRows(Q, G), row -> substitute(images, promote(row, Q)));
    -- One way for all the elements, and one with no choice in it, or else they might generate a larger group.
    combining := monomials' -> (
        spanning := substitute(monomials', images);
        if not areIndependent spanning then {null}
        else apply(moved, m -> if (X := scalarCoordinates(spanning, m)) =!= null then monomials' * promote(X, S)));
    ways := {() -> combining vars S,
        () -> apply(moved, m -> permutingMultiples(S, first entries images, first entries m)),
        () -> combining monomialsLikeVariables S};
    for way in ways do if not member(null, rows := way()) then return apply(rows, row -> map(S, S, first entries row));
    spanning := substitute(monomialsLikeVariables S, images);
    k := position(moved, m -> scalarCoordinates(spanning, m) === null);
    if k =!= null then error("element ", toString(k + 1),
        " takes the image of a variable to what is not the image of any form of its degree");
    error "the map does not determine the action, since its kernel has a form with the degree of a variable")
