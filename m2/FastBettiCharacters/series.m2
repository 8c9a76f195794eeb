-- The multiplicity of each irreducible in all graded components at once.

-- The rational function with these terms {exponents, coefficient} over these factors {degree, power}, each of
-- which is a power of 1 - T^degree, as `hilbertSeries` writes it.
rationalFunction := (D, terms, factors) -> Divide {
    sum(terms, term -> term#1 * D_(term#0)) + 0_D,
    Product apply(factors, factor -> Power {1 - D_(factor#0), factor#1})}

multiplicitySeries := (opts, X, G, P) -> (
    M := if instance(X, Ideal) then comodule X else X;
    problem := componentProblem(M, G, P);
    answer := value last replyTo(problem, {"series", "--decompose"} | optionArguments opts);
    D := degreesRing coverRing problem#"ring";
    hashTable for row in answer#2 list row#0 => rationalFunction(D, row#1, row#2))

equivariantHilbertSeries = method(TypicalValue => HashTable, Options => {GroupName => null})
equivariantHilbertSeries(Thing, List) := opts -> (M, G) -> multiplicitySeries(opts, M, G, null)
equivariantHilbertSeries(Thing, List, List) := opts -> (M, G, P) -> multiplicitySeries(opts, M, G, P)
