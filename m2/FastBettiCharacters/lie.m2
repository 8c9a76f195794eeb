-- Decompositions under a Lie group. Their tables have the "order" infinity, and know only the irreducibles that occur.

lieArguments := opts -> (
    if opts.GroupName =!= null and not instance(opts.GroupName, String)
    then error "expected GroupName to be a string, such as \"GL3\"";
    append(optionArguments(opts ++ {GroupName => null}), if opts.GroupName === null then "--lie" else "--lie=" | opts.GroupName))

-- The list of the degrees, or null for all. For a named group, a degree has an entry for each factor.
lieDegrees := (opts, R, degs) -> if degs =!= null then (
    r := if opts.GroupName === null then degreeLength R else #separate("x", opts.GroupName);
    degreeList(QQ(monoid [Variables => r, DegreeRank => r]), degs, true))

lieTable := (kind, command, opts, problem, degs, keyOf) -> (
    R := problem#"ring";
    arguments := prepend(command, lieArguments opts);
    answer := askInDegrees(problem, arguments, lieDegrees(opts, R, degs));
    -- The group may preserve less than the ring's grading.
    r := if #answer#"rows" == 0 then degreeLength R else #last (first answer#"rows")#"key";
    about := hashTable(pairs answer | {"heft" => if r == degreeLength R then heft R else toList(r : 1), "moves" => {}});
    T := describedTable(kind, about, hashTable for row in answer#"rows" list keyOf row#"key" => row#"irreducibles");
    recordTable(T, answer#"caveats", {});
    T)

lieBetti = method(TypicalValue => EquivariantBettiTable,
    Options => {LengthLimit => infinity, Degrees => null, GroupName => null})
lieBettiOf := (opts, problem) -> lieTable(EquivariantBettiTable, "betti", opts, problem, opts.Degrees, identity)
lieBetti EquivariantModule := opts -> E -> lieBettiOf(opts, componentProblemOf E)
lieBetti Thing := opts -> M -> lieBetti(M, {}, opts)
lieBetti(Thing, List) := opts -> (M, G) ->
    lieBettiOf(opts, moduleProblem(moduleOf(M, "an ideal, a module or a quotient ring"), G, null))
-- The program wants P on an ambient free module, and that of the presentation has the generators for its basis.
lieBetti(Module, List, List) := opts -> (M, G, P) -> lieBettiOf(opts, moduleProblem(cokernel presentation M, G, P))

-- Whether a list has group elements and not degrees. A permutation that is also a degree is taken for the degree.
areElements := (R, L) -> instance(L, List) and any(L, g -> instance(g, RingMap) or instance(g, Matrix)
    or instance(g, List) and #g == numgens R and #g != degreeLength R and set g === set(0 ..< #g))

lieDecomposition = method(TypicalValue => FrobeniusSeries, Options => {GroupName => null})
lieDecompositionOf := (opts, problem, degs) -> lieTable(FrobeniusSeries, "graded", opts, problem, degs, last)
lieDecomposition EquivariantModule := opts -> E -> lieDecompositionOf(opts, componentProblemOf E, null)
lieDecomposition(EquivariantModule, Thing) := opts -> (E, degs) -> lieDecompositionOf(opts, componentProblemOf E, degs)
lieDecomposition Thing := opts -> M -> lieDecomposition(M, {}, null, opts)
lieDecomposition(Thing, Thing) := opts -> (M, second) -> (
    if areElements((componentProblem(M, {}, null))#"ring", second) then lieDecomposition(M, second, null, opts)
    else lieDecomposition(M, {}, second, opts))
lieDecomposition(Thing, List, Thing) := opts -> (M, G, third) -> (
    if instance(third, List) and any(third, m -> instance(m, Matrix)) then lieDecomposition(M, G, third, null, opts)
    else lieDecompositionOf(opts, componentProblem(M, G, null), third))
lieDecomposition(Thing, List, List, Thing) := opts -> (M, G, P, degs) ->
    lieDecompositionOf(opts, componentProblem(M, G, P), degs)

-- SchurRings ---------------------------------------------------------------------------------------

isSchurRing := S -> any(ancestors class S, T -> toString T == "SchurRing")

schurCharacters = method(TypicalValue => HashTable)
schurCharacters(EquivariantTable, Ring) := (T, S) -> (
    -- The rings of the tower, from the innermost, which is for the first factor.
    level := S;
    tower := reverse while isSchurRing level list level do level = coefficientRing level;
    character := name -> (
        parts := separate("x", name);
        if not all(parts, part -> match("\\A\\[[0-9,]*\\]\\z", part))
        then error("expected irreducibles that are named by partitions, but one is ", name);
        if #parts != #tower then error("expected a Schur ring for each of the ", toString(#parts),
            " factors, each over the one before, as in schurRing(schurRing(QQ, s, 2), t, 3)");
        product(tower, parts, (A, part) -> (
            lambda := value \ select("[0-9]+", part);
            if #lambda > numgens A then error("the Schur ring has too few variables for ", part);
            1_S * if #lambda == 0 then 1_A else A_lambda)));
    applyValues(hashTable pairs T, summands -> 0_S + sum(pairs summands, (name, count) -> count * character name)))
