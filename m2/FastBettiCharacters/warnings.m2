-- What an answer rests on beyond the user's arguments, and how the user is told.

-- A table prints its caveats with itself. A plain hash table cannot, so for one they are said at once.
sayCaveats = sentences -> scan(sentences, sentence -> printerr("note: ", sentence))

-- Fixed generators -------------------------------------------------------------------------------

-- The degrees of the generators that the module actions of a problem act on.
actedOnDegrees = problem -> (
    if problem#?"generatorActions" then return degrees problem#"module";
    if problem#?"module" then return degrees ambient problem#"module";
    k := if problem#?"at" then problem#"at" - problem#"start" else 0;
    degrees if k == 0 then target first problem#"differentials" else source problem#"differentials"#(k - 1))

givenActions = problem -> for key in {"moduleActions", "generatorActions"} do if problem#?key then return problem#key

-- Whether the identity was used by default, on anything but a subquotient of the ring itself.
assumesFixedGenerators := problem -> (
    degs := actedOnDegrees problem;
    givenActions problem === null and #problem#"elements" > 0 and #degs > 0
    and (#degs > 1 or any(first degs, d -> d != 0)
        or problem#?"start" and (if problem#?"at" then problem#"at" else problem#"start") != 0))

-- The caveats that a problem calls for, or an equivariant module.
assumptionsOf = X -> (
    isAssumed := if X#?"isAssumed" then X#"isAssumed" else assumesFixedGenerators X;
    if isAssumed then {"The elements were taken to fix the generators of the module."} else {})

-- The two meanings of P --------------------------------------------------------------------------

-- Raises the program's refusal unless the elements act on the module of the problem.
checkAction = problem -> (askForCharacters(problem, {"betti", "--length=0"});)

isAction = problem -> try (checkAction problem; true) else false

-- The problem with its matrices on the ambient free module in place of the generators, or the reverse. It is null if
-- their size forbids that, or if they would act on the module in the same way.
otherReading = problem -> (
    P := givenActions problem;
    if P === null or not problem#?"module" or not (M := problem#"module").?generators then return null;
    (Q, A) := (ring M, generators M);
    if #P != #problem#"elements" or any(append(P, A), X -> numRows X != numgens M or numColumns X != numgens M)
    then return null;
    reshaped := m -> map(target A, source A, m);
    differs := (row, X) ->
        (reshaped(promote(X, Q) * substitute(A, promote(row, Q))) - reshaped(A * promote(X, Q))) % relations M != 0;
    if any(problem#"elements", P, differs) then applyKeys(problem, key ->
        if key == "moduleActions" then "generatorActions" else if key == "generatorActions" then "moduleActions" else key))

-- The problem itself, after a warning if its matrices would also be an action in their other meaning, and another.
warningOfOtherReading = problem -> (
    other := otherReading problem;
    places := {"the generators of the module", "the ambient free module"};
    if other =!= null and isAction other then (
        (here, there) := toSequence if other#?"moduleActions" then places else reverse places;
        printerr("warning: this function takes P to act on ", here, ".");
        printerr("On ", there, " it would be an action too, but a different one.");
        printerr "To say which is meant, use equivariantModule with ActionOn.");
    problem)
