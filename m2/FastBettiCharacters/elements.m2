-- Group elements, from the forms in which users give them to rows of the images of the variables.

-- The matrix m over the polynomial ring R, from a quotient of R or a ring below it.
matrixOver = (R, m, what) -> (
    if not isFreeModule source m or not isFreeModule target m then error(what, " is not a map of free modules");
    if coverRing ring m === R then lift(m, R)
    else try promote(m, R) else error(what, " is over another ring than the module"))

imagesUnder := (R, g, what) -> (
    if coverRing source g =!= R or coverRing target g =!= R
    then error(what, " is not a map from the ring of the module to itself");
    if any(towerVariables coefficientRing R, c -> g promote(c, source g) != promote(c, target g))
    then error(what, " moves the coefficients; only elements that fix the field are computed");
    submatrix(matrix g, toList(0 ..< numgens R)))

-- The row of images, over R or over the quotient of R that g was given over.
elementRow := (R, g, what) -> (
    n := numgens R;
    if instance(g, RingMap) then return imagesUnder(R, g, what);
    -- The package Permutations counts from 1, and leaves out fixed points at the end. Old versions lack it.
    if toString class g == "Permutation" then return (
        indices := apply(toList g, k -> k - 1) | toList(#g ..< n);
        if sort indices === toList(0 ..< #indices) and drop(indices, n) === toList(n ..< #indices) then (vars R)_(take(indices, n))
        else error(what, " is not a permutation of 1 to ", toString n, ", the number of variables"));
    if instance(g, VisibleList) and all(g, k -> instance(k, ZZ)) then return (
        if sort toList g === toList(0 ..< n) then (vars R)_(toList g)
        else error(what, " is not a permutation of the indices 0 to ", toString(n - 1), " of the variables"));
    if not instance(g, Matrix) then error(what, " is neither a ring map nor a matrix nor a list of indices");
    m := matrixOver(R, g, what);
    if numColumns m == n and numRows m == n and (n > 1 or isConstant m_(0,0)) then vars R * m
    else if numColumns m == n and numRows m == 1 then (if coverRing ring g === R then g else m)
    else error(what, " is a ", toString numRows m, " by ", toString numColumns m, " matrix, but the ring has ",
        toString n, " variables; expected a row of their images, or a square matrix"))

-- In a quotient A of R with a linear relation, such as a+b+c, Macaulay2 writes the variable a as -b-c. The images
-- under a map of A then do not involve a, and are singular on R. These are the indices of such variables.
eliminatedIn = (R, A) -> if A === R then {} else select(numgens R, k -> lift(promote(R_k, A), R) != R_k)

-- The permutation of the variables of R that induces this row, or null unless there is exactly one.
inducingPermutation := (R, row) -> (
    variables := apply(generators R, x -> promote(x, ring row));
    indices := apply(first entries row, image -> position(variables, x -> x == image));
    if #unique indices == #indices and not member(null, indices) then (vars R)_indices)

-- The substitution of R that induces this row and fixes each relation `x - (normal form of x)`.
fixingLinearRelations := (R, row) -> (
    normalForms := lift(promote(vars R, ring row), R);
    matrix(R, entries(vars R - normalForms)) + matrix(R, entries substitute(normalForms, lift(row, R))))

-- The elements G as rows over the polynomial ring R. Only their action on its quotient Q matters for the answer.
elementRows = (Q, G) -> (
    (R, what) := (coverRing Q, k -> "element " | toString(k + 1));
    rows := apply(#G, k -> elementRow(R, G#k, what k));
    singular := select(#G, k -> #eliminatedIn(R, ring rows#k) > 0);
    for k in singular do if not member(ring rows#k, ringTower Q) then error(what k,
        " is given over a quotient ring with linear relations, and so does not say how it acts on them;",
        " give it over the polynomial ring, or as a permutation");
    -- One way for all, or else they might generate a larger group on R than on Q.
    lifted := if all(singular, k -> inducingPermutation(R, rows#k) =!= null) then inducingPermutation
        else fixingLinearRelations;
    for k to #G - 1 list (
        if not member(k, singular) then continue lift(rows#k, R);
        row := lifted(R, rows#k);
        if entries promote(row, ring rows#k) == entries rows#k then row
        else error(what k, " does not preserve the relations of the quotient ring")))
