-- `fastCharacter` and `fastActors`: all that knows the package BettiCharacters, in its versions 2.0 to 2.6.

-- Versions 2.0 and 2.1 keep a row for each degree, and the later ones a row of polynomials.
isEarlyVersion = lookup(character, PolynomialRing, ZZ, HashTable) =!= null

-- The value of one of the symbols that only later versions export, or null.
laterSymbol := name -> if BettiCharacters.Dictionary#?name then BettiCharacters.Dictionary#name

-- The two functions of the action's option Semidirect: the orbit of a degree, and its representative.
semidirect := A -> (
    (orbit, representative) := laterSymbol \ ("degreeOrbit", "degreeRepresentative");
    if A#?orbit then (A#orbit, A#representative) else (d -> {d}, identity))

-- The homological degree in which the user gave the action. An action keeps it only as a key of its cache,
-- among those that `actors` has added since; the earlier versions also keep the given matrices.
givenDegree := A -> (
    known := last \ select(keys A.cache, key -> instance(key, Sequence) and toString first key == "actors");
    min if A.?actors then select(known, i -> actors(A, i) === A.actors) else known)

problemOf := A -> (
    if instance(A, ActionOnGradedModule) then return componentProblem(A.module, ringActors A, A.actors);
    i := givenDegree A;
    complexProblem(A.target, ringActors A, actors(A, i), i))

-- One run answers for all homological degrees, so it is kept with the complex. The action's own cache is
-- left alone: version 2.0 fails on keys that it did not put there.
askOnce := (A, ask) -> (
    (problem, known) := (problemOf A, A.target.cache);
    if known#?(ask, problem) then known#(ask, problem) else known#(ask, problem) = ask problem)

-- Characters -------------------------------------------------------------------------------------

-- The Character with these rows. It keeps each degree apart, and adds over the action's orbits when it prints.
characterFrom := (A, rows) -> (
    (R, count) := (A.ring, #ringActors A);
    traces := hashTable for row in rows list if row#"dimension" > 0 then row#"key" => row#"values" else continue;
    if isEarlyVersion then return character(R, count, applyValues(traces, v -> matrix(R, {v})));
    construct := given -> character(R, applyValues(given, v -> matrix(coefficientRing R, {v})),
        laterSymbol "Semidirect" => semidirect A);
    -- This constructor counts the elements in a row, so zero is made as an empty part of a character.
    if #traces > 0 then construct traces else (construct hashTable {(0, degree 1_R) => toList(count : 1)})_1)

askForRows := problem -> (askForCharacters(problem, {"betti", "--separate-degrees"}))#"rows"

-- The degrees in the action's orbit of d.
orbitOf := (A, d) -> (
    (orbit, representative) := semidirect A;
    degreeList(A.ring, orbit representative first degreeList(A.ring, {d}, false), false))

componentCharacter := (A, given) -> (
    degs := flatten apply(given, d -> orbitOf(A, d));
    characterFrom(A, if #degs == 0 then {}
        else (askInDegrees(problemOf A, {"graded", "--separate-degrees"}, degs))#"rows"))

-- Where later versions add up characters, they leave out each homological degree in which all values are zero.
asSum := (A, c) -> if isEarlyVersion then c else c + characterFrom(A, {})

fastCharacter = method(TypicalValue => Character)
fastCharacter ActionOnComplex := A -> asSum(A, characterFrom(A, askOnce(A, askForRows)))
fastCharacter(ActionOnComplex, ZZ) := (A, i) ->
    characterFrom(A, select(askOnce(A, askForRows), row -> first row#"key" == i))
fastCharacter(ActionOnGradedModule, List) :=
fastCharacter(ActionOnGradedModule, ZZ) := (A, d) -> componentCharacter(A, {d})
fastCharacter(ActionOnGradedModule, ZZ, ZZ) := (A, low, high) -> asSum(A, componentCharacter(A, toList(low .. high)))

-- Matrices ---------------------------------------------------------------------------------------

-- The vectors that `basis` gives, in the order in which `actors` takes them.
componentBasis := (M, degs) -> (
    vectors := fold((a, b) -> a | b, apply(degs, d -> generators image basis(d, M)));
    if isEarlyVersion then vectors else rsort vectors)

fastActors = method(TypicalValue => List)
fastActors Action := A -> if instance(A, ActionOnComplex) then actors(A, givenDegree A) else A.actors
fastActors(ActionOnComplex, ZZ) := (A, i) ->
    apply((askOnce(A, askForLifts)) i, nonzero -> endomorphism(A.target_i, nonzero))

fastActors(ActionOnGradedModule, List) :=
fastActors(ActionOnGradedModule, ZZ) := (A, d) -> (
    degs := unique orbitOf(A, d);
    vectors := componentBasis(A.module, degs);
    problem := hashTable append(pairs problemOf A, "basis" => vectors);
    ask := some -> askForActions(problem, degreeArguments some | if #degs == 1 then {"--separate-degrees"} else {});
    -- The elements may have smaller orbits than the action's. Then each is a block, on its own vectors.
    blocks := ask degs;
    keyOf := memoize(e -> (first if #blocks == 1 then blocks else ask {e})#"key");
    placed := (b, k) -> (
        places := positions(degrees source vectors, e -> keyOf e === b#"key");
        apply(b#"entries"#k, entry -> (places#(entry#0#0), places#(entry#0#1)) => entry#1));
    apply(#ringActors A, k -> endomorphism(source vectors, flatten apply(blocks, b -> placed(b, k)))))
