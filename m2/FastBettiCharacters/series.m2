-- The multiplicity of each irreducible in all graded components at once.

-- The rational function with these terms and factors, as `hilbertSeries` writes it. Where the group moves degrees,
-- the program uses one total degree, and so one variable.
rationalFunction := (R, terms, factors) -> (
    D := if #terms#0#0 == degreeLength R then degreesRing R else degreesRing 1;
    Divide {sum(terms, term -> term#1 * D_(term#0)), Product apply(factors, f -> Power {1 - D_(f#0), f#1})})

multiplicitySeries := (opts, X, G, P) -> (
    problem := componentProblem(if instance(X, Ideal) then comodule X else X, G, P);
    hashTable for row in askForSeries(problem, optionArguments opts) list
        row#0 => rationalFunction(problem#"ring", row#1, row#2))

equivariantHilbertSeries = method(TypicalValue => HashTable, Options => {GroupName => null})
equivariantHilbertSeries(Thing, List) := opts -> (M, G) -> multiplicitySeries(opts, M, G, null)
equivariantHilbertSeries(Thing, List, List) := opts -> (M, G, P) -> multiplicitySeries(opts, M, G, P)
