-- From the user's arguments to a problem: a hash table with the keys
--   "ring"                       a polynomial ring, or a quotient of one
--   "differentials" and "start"  a resolution and its lowest homological degree, or else
--   "module"                     a module, perhaps with "basis", a matrix into its ambient module
--   "elements"                   one-row matrices of the images of the variables
--   "moduleActions" and "at"     optional: matrices, and the homological degree that they act in; or else
--   "generatorActions"           optional: matrices on the generators of a submodule or a subquotient
--   "isAssumed"                  optional: whether the action rests on generators that were taken as fixed
--   "isNamedOnRing"              optional: the irreducibles are to have the names that they have for the ring alone
-- Only what cannot be written down is refused here. The program checks the mathematics.

checkRing := Q -> (
    R := coverRing Q;
    if not instance(R, PolynomialRing) or numgens R == 0
    then error "expected a polynomial ring with at least one variable, or a quotient of one";
    if not isField coefficientRing R and instance(coverRing coefficientRing R, PolynomialRing) then error(
        "the coefficients are not an exact field, but have variables of their own; to count these among the ring's",
        " variables use flattenRing, and for a field use toField or frac");
    if not isField coefficientRing R or instance(coefficientRing R, InexactField)
    then error "the coefficients are not an exact field; use QQ, ZZ/p, GF q, toField(QQ[a]/(...)) or frac(QQ[t])";
    if #(options R).WeylAlgebra > 0 or (options R).Inverses
    then error "Weyl algebras and rings with inverses of their variables are not computed";
    if degreeLength R == 0 or not isFreeModule degreeGroup R
    then error "expected a ring with a positive grading by ZZ^r";
    Q)

moduleActionsOver := (R, P) -> apply(#P, k -> (
    what := "module action " | toString(k + 1);
    if instance(P#k, Matrix) then matrixOver(R, P#k, what) else error(what, " is not a matrix")))

-- The entries that put P, unless it is null, under this key.
actionEntries := (key, Q, P) -> if P === null then {} else {key => moduleActionsOver(coverRing Q, P)}

groupEntries := (Q, G) -> {"ring" => checkRing Q, "elements" => elementRows(Q, G)}

-- The module that `res` and `hilbertSeries` take X for: an ideal I and a ring R/I both stand for R/I over R.
moduleOf = (X, expected) -> (
    if instance(X, Module) then X
    else if instance(X, Ideal) then comodule X
    else if instance(X, Ring) then cokernel presentation checkRing X
    else error("expected ", expected))

-- Components -------------------------------------------------------------------------------------

-- The problem for the components of a module, of an ideal itself or of a ring. P may be null.
componentProblem = (X, G, P) -> (
    M := if instance(X, Ideal) then module X else moduleOf(X, "a module, an ideal or a ring");
    rows := elementRows(checkRing if instance(X, Ring) then X else ring M, G);
    hashTable({"ring" => ring M, "elements" => rows, "module" => M} | actionEntries("moduleActions", ring M, P)))

-- A list of degrees of the ring R, from one degree or several; an integer is a degree where R is singly graded.
-- In a multigrading it is a total degree, if `allowsTotals`.
degreeList = (R, given, allowsTotals) -> (
    r := degreeLength R;
    isDegree := d -> instance(d, VisibleList) and #d == r and all(d, k -> instance(k, ZZ));
    listed := ds -> flatten apply(toList ds, d -> if instance(d, Sequence) and not isDegree d then toList d else {d});
    degs := if instance(given, List) and isDegree given or not instance(given, VisibleList) then {given} else listed given;
    for d in degs list (
        if (r == 1 or allowsTotals) and instance(d, ZZ) then {d}
        else if isDegree d then toList d
        else error("expected degrees of length ", toString r, ", but got ", toString d)))

-- Tor --------------------------------------------------------------------------------------------

-- The two types belong to different packages in different versions, so they are known by name.
isComplex := C -> any(ancestors class C, T -> member(toString T, {"Complex", "ChainComplex"}))

-- The differentials between the first and the last module that is not zero; at least one, to carry F_0.
complexEntries := C -> (
    if not all(toList(min C .. max C), i -> isFreeModule C_i) then error "expected a complex of free modules";
    occupied := select(toList(min C .. max C), i -> numgens C_i > 0);
    (low, high) := if #occupied == 0 then (0, 0) else (first occupied, last occupied);
    {"start" => low, "differentials" => for i from low + 1 to max(high, low + 1) list C.dd_i})

complexProblem = (C, G, P, i) -> hashTable(groupEntries(ring C, G) | actionEntries("moduleActions", ring C, P)
    | complexEntries C | if i === null then {} else {"at" => i})

differentialsProblem = (differentials, G, P) -> (
    Q := ring first differentials;
    hashTable(groupEntries(Q, G) | actionEntries("moduleActions", Q, P) | {"start" => 0, "differentials" => differentials}))

-- The problem for a module that the program resolves. P acts on its generators, and may be null.
moduleProblem = (M, G, P) -> hashTable(groupEntries(ring M, G) | {"module" => M}
    | actionEntries(if M.?generators then "generatorActions" else "moduleActions", ring M, P))

resolvable := "a complex, an ideal, a module or a quotient ring"

-- Whether `res` takes M. For any other module the program says what is wrong.
isPositivelyGraded := M -> heft ring M =!= null and isHomogeneous M

hasFiniteResolution := M -> instance(ring M, PolynomialRing) and isCommutative ring M

-- The problem for Tor up to homological degree `limit`. P and i may be null.
torProblem = (X, G, P, i, limit) -> (
    if isComplex X then return complexProblem(X, G, P, i);
    M := moduleOf(X, resolvable);
    checkRing ring M;
    if i === null or i == 0 then return moduleProblem(M, G, P);
    -- Only `res` knows the basis that P refers to.
    if not isPositivelyGraded M then moduleProblem(M, G, null)
    else if hasFiniteResolution M then complexProblem(res M, G, P, i)
    else if limit === infinity then error "the resolution may be infinite; say how far to resolve, as in LengthLimit => 4"
    else complexProblem(res(M, LengthLimit => max(i, limit) + 1), G, P, i))

-- The differentials of a resolution whose F_0 has the generators of M as its basis, so that module
-- actions mean what the user meant. `res` drops redundant generators, and may reorder the others.
differentialsOn = (M, limit) -> (
    d := presentation M;
    C := if limit === infinity then res M else res(M, LengthLimit => limit);
    if degrees C_0 == degrees target d and (C.dd_1 === d or numRows d == 1 or image map(target d, , C.dd_1) == image d)
    then for i from 1 to max(1, min(limit, length C)) list C.dd_i
    else prepend(d, for i from 2 when i <= limit and (d = syz d; d != 0) list d))

-- The columns of `vectors`, which lie in the ambient free module of M, in terms of its generators; or null.
coordinatesIn = (M, vectors) -> (
    spanning := generators M | relations M;
    (coordinates, rest) := quotientRemainder(map(target spanning, , vectors), spanning);
    if rest == 0 then submatrix(coordinates, toList(0 ..< numgens M), ))

-- The action on the generators of a submodule or subquotient M that the identity on its ambient module induces.
inducedActions = (M, rows) -> apply(#rows, k -> (
    X := coordinatesIn(M, substitute(generators M, rows#k));
    if X === null or map(ambient M, , substitute(relations M, rows#k)) % relations M != 0
    then error("element ", toString(k + 1), " does not preserve the module; give module actions on its generators");
    X))

-- The same problem with a resolution from `res` in place of a module, wherever that is finite.
resolvedProblem = (X, G, P, i) -> (
    problem := torProblem(X, G, P, i, infinity);
    if not problem#?"module" then return problem;
    M := problem#"module";
    if not (hasFiniteResolution M and isPositivelyGraded M) then return problem;
    if P === null and M.?generators then P = inducedActions(M, problem#"elements");
    differentialsProblem(differentialsOn(M, infinity), G, P))

-- The problem without the differentials that have no bearing on its group.
groupProblem = problem -> (
    if not problem#?"differentials" then return problem;
    needed := 1 + if problem#?"at" then problem#"at" - problem#"start" else 0;
    hashTable append(pairs problem, "differentials" => take(problem#"differentials", needed)))
