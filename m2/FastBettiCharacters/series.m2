-- The multiplicity of each irreducible in all graded components at once.

-- The rational function with these terms and factors, as `hilbertSeries` writes it. Where the group moves degrees,
-- the program uses one total degree, and so one variable.
rationalFunction := (R, terms, factors) -> (
    D := if #terms#0#0 == degreeLength R then degreesRing R else degreesRing 1;
    Divide {sum(terms, term -> term#1 * D_(term#0)), Product apply(factors, f -> Power {1 - D_(f#0), f#1})})

seriesProblem := (X, G, P) -> warningOfOtherReading componentProblem(if instance(X, Ideal) then comodule X else X, G, P)

multiplicitySeries := (opts, problem) -> (
    answer := askForSeries(problem, optionArguments opts);
    sayCaveats(assumptionsOf problem | answer#"caveats");
    hashTable for row in answer#"rows" list row#0 => rationalFunction(problem#"ring", row#1, row#2))

-- Gives our signatures to a method function with options. Its option Order, if it has one, is InvariantRing's.
installSeries := f -> (
    ours := opts -> if opts.?Order and opts.Order =!= infinity
        then error "Order is only for InvariantRing's actions; for some degrees use gradedDecomposition" else opts;
    f EquivariantModule := opts -> E -> multiplicitySeries(ours opts, componentProblemOf E);
    f(Thing, List) := opts -> (M, G) -> multiplicitySeries(ours opts, seriesProblem(M, G, null));
    f(Thing, List, List) := opts -> (M, G, P) -> multiplicitySeries(ours opts, seriesProblem(M, G, P));)

isotypicHilbertSeries = method(TypicalValue => HashTable, Options => {GroupName => null})
installSeries isotypicHilbertSeries

-- The name that InvariantRing has too ------------------------------------------------------------
--
-- The package that is loaded last hides the other's function, so each function must take the arguments of both.

equivariantHilbertSeries = method(TypicalValue => HashTable, Options => {GroupName => null, Order => infinity})
installSeries equivariantHilbertSeries

-- InvariantRing's function, if that is among these packages, or null.
namesakeIn := packages -> for package' in packages do
    if toString package' == "InvariantRing" and package'.Dictionary#?"equivariantHilbertSeries"
    then return value package'.Dictionary#"equivariantHilbertSeries"

equivariantHilbertSeries Thing := opts -> action' -> (
    theirs := namesakeIn loadedPackages;
    if theirs === null then error "expected a module and a list of group elements";
    theirs(action', Order => opts.Order))

-- Importing InvariantRing would take longer than most computations, so this waits for the user to load it.
watched := symbolBody symbol loadedPackages
earlierHook := if globalAssignmentHooks#?watched then globalAssignmentHooks#watched else identity
globalAssignmentHooks#watched = (name, packages) -> (
    earlierHook(name, packages);
    if instance(theirs := namesakeIn packages, MethodFunctionWithOptions) then installSeries theirs)
