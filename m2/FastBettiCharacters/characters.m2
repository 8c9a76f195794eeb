-- The functions that take an equivariant module; or a resolution or a module, and a list of group elements.

-- Tor --------------------------------------------------------------------------------------------

-- Gives the method f the signatures (E), (C, G), (C, G, P) and (C, G, P, i). Its value is `compute` of the problem,
-- the arguments for the options, and the degrees or null.
onResolutions := (f, compute) -> (
    answer := (opts, problemOf) -> (
        arguments := optionArguments opts;
        problem := problemOf();
        compute(problem, arguments, if opts.Degrees =!= null then degreeList(problem#"ring", opts.Degrees, true)));
    given := (opts, C, G, P, i) -> answer(opts, () -> warningOfOtherReading torProblem(C, G, P, i, opts.LengthLimit));
    f EquivariantModule := opts -> E -> answer(opts, () -> torProblemOf E);
    f(Thing, List) := opts -> (C, G) -> given(opts, C, G, null, null);
    f(Thing, List, List) := opts -> (C, G, P) -> given(opts, C, G, P, null);
    f(Thing, List, List, ZZ) := opts -> (C, G, P, i) -> given(opts, C, G, P, i);)

bettiCharacters = method(TypicalValue => HashTable, Options => {LengthLimit => infinity, Degrees => null})
onResolutions(bettiCharacters, (problem, arguments, degs) -> (
    rows := (askInDegrees(problem, {"betti"} | arguments, degs))#"rows";
    sayCaveats assumptionsOf problem;
    hashTable for row in rows list row#"key" => row#"values"))

equivariantBetti = method(TypicalValue => EquivariantBettiTable,
    Options => {LengthLimit => infinity, Degrees => null, GroupName => null})
onResolutions(equivariantBetti, (problem, arguments, degs) -> (
    answer := askInDegrees(problem, {"betti", "--decompose"} | arguments, degs);
    tableFrom(EquivariantBettiTable, problem, arguments, answer, identity)))

-- Components -------------------------------------------------------------------------------------

-- Gives the method f the signatures (E), (M, G) and (M, G, P), each also with degrees at the end. `withOptions` makes the
-- body of a method from a function of the options and the arguments, and `compute` takes the options, the problem,
-- and the degrees or null.
onComponents := (f, withOptions, compute) -> (
    answer := (opts, problem, degs) -> compute(opts, problem, if degs =!= null then degreeList(problem#"ring", degs, true));
    given := (opts, M, G, P, degs) -> answer(opts, warningOfOtherReading componentProblem(M, G, P), degs);
    areActions := (G, L) -> instance(L, List) and (any(L, m -> instance(m, Matrix)) or #G + #L == 0);
    f EquivariantModule := withOptions((opts, E) -> answer(opts, componentProblemOf E, null));
    f(EquivariantModule, Thing) :=
    f(EquivariantModule, List) := withOptions((opts, E, degs) -> answer(opts, componentProblemOf E, degs));
    f(Thing, List) := withOptions((opts, M, G) -> given(opts, M, G, null, null));
    f(Thing, List, Thing) := withOptions((opts, M, G, third) ->
        if areActions(G, third) then given(opts, M, G, third, null) else given(opts, M, G, null, third));
    f(Thing, List, List, Thing) := withOptions given;)

componentCharacters = (problem, degs) -> (
    rows := if degs === {} then {} else (askInDegrees(problem, {"graded"}, degs))#"rows";
    hashTable for row in rows list last row#"key" => row#"values")

gradedCharacters = method(TypicalValue => HashTable)
onComponents(gradedCharacters, body -> arguments -> body prepend(null, sequence arguments), (opts, problem, degs) -> (
    characters := componentCharacters(problem, degs);
    sayCaveats assumptionsOf problem;
    characters))

componentDecomposition = (opts, problem, degs) -> (
    arguments := optionArguments opts;
    tableFrom(FrobeniusSeries, problem, arguments, askInDegrees(problem, {"graded", "--decompose"} | arguments, degs), last))

gradedDecomposition = method(TypicalValue => FrobeniusSeries, Options => {GroupName => null})
onComponents(gradedDecomposition, body -> opts -> arguments -> body prepend(opts, sequence arguments), componentDecomposition)

-- Files ------------------------------------------------------------------------------------------

-- The arguments, with null for those left out at the end. The first three are required.
checkedArguments := (arguments, types, usage) -> (
    given := sequence arguments;
    if #given < 3 or #given > #types or not all(#given, k -> instance(given#k, types#k)) then error("expected ", usage);
    join(given, #types - #given : null))

save := (name, problem) -> (
    text := problemText(problem, notationOf coverRing problem#"ring", portableWriter);
    -- To `openOut`, these first characters would mean a command and a socket.
    openOut(if match("\\A[!$]", name) then "./" | name else name) << text << close;
    name)

areNameAndModule := arguments -> class \ sequence arguments === (String, EquivariantModule)

-- Not a method, because those take at most four arguments.
saveProblem = arguments -> (
    if areNameAndModule arguments then (
        E := prunedModule last arguments;
        return save(first arguments, resolvedProblem(module E, E#"elements", actionMatrices E, null)));
    (name, C, G, P, i) := checkedArguments(arguments, {String, Thing, List, List, ZZ},
        "(file name, C, G), (file name, E), (file name, C, G, P) or (file name, C, G, P, i)");
    if instance(C, Module) and (i === null or i == 0) then warningOfOtherReading moduleProblem(C, G, P);
    save(name, resolvedProblem(C, G, P, i)))

saveModule = arguments -> (
    if areNameAndModule arguments then return save(first arguments, torProblemOf last arguments);
    (name, M, G, P) := checkedArguments(arguments, {String, Thing, List, List},
        "(file name, M, G), (file name, E) or (file name, M, G, P)");
    save(name, warningOfOtherReading moduleProblem(moduleOf(M, "an ideal, a module or a quotient ring"), G, P)))
