-- The functions that take a resolution or a module, and a list of group elements.

-- Tor --------------------------------------------------------------------------------------------

-- Gives the method f the signatures (C, G), (C, G, P) and (C, G, P, i). Its value is `compute` of the problem
-- and the arguments for the options.
onResolutions := (f, compute) -> (
    answer := (opts, C, G, P, i) -> (
        arguments := optionArguments opts;
        compute(warningOfOtherReading torProblem(C, G, P, i, opts.LengthLimit), arguments));
    f(Thing, List) := opts -> (C, G) -> answer(opts, C, G, null, null);
    f(Thing, List, List) := opts -> (C, G, P) -> answer(opts, C, G, P, null);
    f(Thing, List, List, ZZ) := opts -> (C, G, P, i) -> answer(opts, C, G, P, i);)

bettiCharacters = method(TypicalValue => HashTable, Options => {LengthLimit => infinity})
onResolutions(bettiCharacters, (problem, arguments) -> (
    rows := (askForCharacters(problem, {"betti"} | arguments))#"rows";
    sayCaveats assumptionsOf problem;
    hashTable for row in rows list row#"key" => row#"values"))

equivariantBetti = method(TypicalValue => EquivariantBettiTable, Options => {LengthLimit => infinity, GroupName => null})
onResolutions(equivariantBetti, (problem, arguments) -> (
    answer := askForCharacters(problem, {"betti", "--decompose"} | arguments);
    tableFrom(EquivariantBettiTable, problem, arguments, answer, identity)))

-- Components -------------------------------------------------------------------------------------

-- Gives the method f the signatures (M, G), (M, G, P), (M, G, degs) and (M, G, P, degs). `withOptions` makes the
-- body of a method from a function of the options and the arguments, and `compute` takes the options, the problem,
-- and the degrees or null.
onComponents := (f, withOptions, compute) -> (
    answer := (opts, M, G, P, degs) -> (
        problem := warningOfOtherReading componentProblem(M, G, P);
        compute(opts, problem, if degs =!= null then degreeList(problem#"ring", degs, true)));
    areActions := (G, L) -> instance(L, List) and (any(L, m -> instance(m, Matrix)) or #G + #L == 0);
    f(Thing, List) := withOptions((opts, M, G) -> answer(opts, M, G, null, null));
    f(Thing, List, Thing) := withOptions((opts, M, G, third) ->
        if areActions(G, third) then answer(opts, M, G, third, null) else answer(opts, M, G, null, third));
    f(Thing, List, List, Thing) := withOptions answer;)

askForDegrees := (problem, arguments, degs) -> (
    if degs === null then askForCharacters(problem, {"graded"} | arguments)
    else askForComponents(problem, arguments, degs))

gradedCharacters = method(TypicalValue => HashTable)
onComponents(gradedCharacters, body -> arguments -> body prepend(null, arguments), (opts, problem, degs) -> (
    rows := if degs === {} then {} else (askForDegrees(problem, {}, degs))#"rows";
    sayCaveats assumptionsOf problem;
    hashTable for row in rows list last row#"key" => row#"values"))

gradedDecomposition = method(TypicalValue => FrobeniusSeries, Options => {GroupName => null})
onComponents(gradedDecomposition, body -> opts -> arguments -> body prepend(opts, arguments), (opts, problem, degs) -> (
    if degs === {} then error "expected at least one degree";
    arguments := optionArguments opts;
    tableFrom(FrobeniusSeries, problem, arguments, askForDegrees(problem, {"--decompose"} | arguments, degs), last)))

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

-- Not a method, because those take at most four arguments.
saveProblem = arguments -> (
    (name, C, G, P, i) := checkedArguments(arguments, {String, Thing, List, List, ZZ},
        "(file name, C, G), (file name, C, G, P) or (file name, C, G, P, i)");
    if instance(C, Module) and (i === null or i == 0) then warningOfOtherReading moduleProblem(C, G, P);
    save(name, resolvedProblem(C, G, P, i)))

saveModule = arguments -> (
    (name, M, G, P) := checkedArguments(arguments, {String, Thing, List, List}, "(file name, M, G) or (file name, M, G, P)");
    save(name, warningOfOtherReading moduleProblem(moduleOf(M, "an ideal, a module or a quotient ring"), G, P)))
