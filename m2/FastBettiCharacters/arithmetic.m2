-- Sums, products, duals and twists of tables, and their partitions for all n at once.

-- A table like the first of `sources`, with these entries and these changes to its description.
derivedTable := (sources, changes, entries') -> (
    T := describedTable(parent class first sources, hashTable(pairs class first sources | changes), hashTable entries');
    recordTable(T, unique flatten(caveatsOf \ sources), originsOf (first sources));
    T)

-- Whether two tables mean the same by a name ---------------------------------------------------------

isCoxeter := T -> match("\\A[SB][0-9]+( x [SB][0-9]+)*\\z", (class T)#"group")

-- Whether the names leave no choice: they are partitions that nobody chose, or the dimensions tell them apart.
hasSettledNames := T -> (
    dimensions := last \ (class T)#"irreducibles";
    isCoxeter T and not any(caveatsOf T, caveat -> match("not unique", caveat)) or #unique dimensions == #dimensions)

-- Whether the group of this order, which the elements generate on the ring and the module, acts faithfully on the ring.
isFaithfulOnRing = (problem, arguments, order) ->
    try (tableAt(componentProblem((problem#"ring")^1, problem#"elements", null), arguments))#"order" == order else false

-- All that the names of a table with this origin depend on.
namingAt := order -> (problem, arguments) -> (
    if not (givenActions problem === null or problem#?"isNamedOnRing" and isFaithfulOnRing(problem, arguments, order))
    then return (problem, arguments);
    (Q, R) := (problem#"ring", coverRing problem#"ring");
    (if #eliminatedIn(R, Q) == 0 then R else Q, entries \ problem#"elements", arguments))

checkComparable := (S, T) -> (
    if isLie S or isLie T then error "the tables of Lie groups have no arithmetic; schurCharacters leads to a ring that has";
    if parent class S =!= parent class T then error "expected two Betti tables, or two Frobenius series";
    if (class S)#"group" != (class T)#"group" or (class S)#"irreducibles" =!= (class T)#"irreducibles"
    then error("expected tables of the same group, but they are of ", (class S)#"group", " and ", (class T)#"group");
    if #(class S)#"heft" != #(class T)#"heft"
    or any(degreesIn S | degreesIn T, d -> set orbitIn(S, d) =!= set orbitIn(T, d))
    then error "expected tables with the same grading, in which the group moves degrees in the same way";
    namings := U -> set apply(originsOf U, namingAt (class U)#"order");
    if S =!= T and not (hasSettledNames S and hasSettledNames T) and #(namings S * namings T) == 0
    then error("a name may mean different irreducibles in the two tables;\n",
        "  make both in this session, from equivariantModule with the same ring and elements"))

-- Sums ---------------------------------------------------------------------------------------------

-- The sum of each table times its sign, of which the result must be a representation.
signedSum = (tables, signs) -> (
    scan(drop(tables, 1), T -> checkComparable(first tables, T));
    counted := apply(tables, signs, (T, sign') -> applyValues(hashTable pairs T, summands ->
        applyValues(hashTable pairs summands, count -> sign' * count)));
    total := fold((S, T) -> merge(S, T, (a, b) -> merge(a, b, plus)), counted);
    assert all(values total, counts -> all(values counts, count -> count >= 0));
    derivedTable(tables, {}, pairs applyValues(total, counts -> new Tally from select(pairs counts, (name, n) -> n > 0))))

EquivariantTable + EquivariantTable := (S, T) -> signedSum({S, T}, {1, 1})

-- Products -----------------------------------------------------------------------------------------

EquivariantTable ** EquivariantTable := (S, T) -> (
    checkComparable(S, T);
    if any(degreesIn S | degreesIn T, d -> #orbitIn(S, d) > 1) then error(
        "the entries stand for orbits of degrees, and do not determine the product; take that of the modules");
    multiply := tensorProductIn groupTable if #originsOf S > 0 then S else T;
    addKeys := if instance(S, FrobeniusSeries) then plus else (a, b) -> (a#0 + b#0, a#1 + b#1);
    derivedTable({S, T}, {}, pairs combine(hashTable pairs S, hashTable pairs T, addKeys, multiply, plus)))

EquivariantTable ** String := EquivariantTable ** List := EquivariantTable ** Partition := (T, irreducible) -> (
    (multiply, factor') := (tensorProductIn groupTable T, tally {nameIn(T, irreducible)});
    derivedTable({T}, {}, apply(pairs T, (key, summands) -> key => multiply(summands, factor'))))

-- Duals --------------------------------------------------------------------------------------------

-- The dual of T, whose character table `tableOfGroup` gives if that is needed.
dualTable = (T, tableOfGroup) -> (
    names := if not isCoxeter T then dualNames tableOfGroup();
    dualOf := summands -> if names === null then summands else applyKeys(summands, name -> names#name);
    moves := (class T)#"moves";
    keyOf := key -> if instance(T, FrobeniusSeries) then dualDegree(moves, key) else (-key#0, dualDegree(moves, key#1));
    derivedTable({T}, {"moves" => dualMoves moves}, apply(pairs T, (key, summands) -> keyOf key => dualOf summands)))

dual EquivariantTable := {} >> opts -> T -> dualTable(T, () -> groupTable T)

-- Padded partitions --------------------------------------------------------------------------------

paddedPartitions = method(TypicalValue => EquivariantTable)
paddedPartitions EquivariantTable := T -> paddedPartitions(T, toList(0 ..< #separate(" x ", (class T)#"group")))
paddedPartitions(EquivariantTable, ZZ) := (T, k) -> paddedPartitions(T, {k})
paddedPartitions(EquivariantTable, List) := (T, places) -> (
    if not isCoxeter T or isPadded T then error "expected a table whose irreducibles are named by partitions";
    count := #separate(" x ", (class T)#"group");
    if not all(places, k -> instance(k, ZZ) and 0 <= k and k < count)
    then error("expected factors of the group, numbered from 0 to ", toString(count - 1));
    padded := name -> demark("x", apply(pairs separate("x", name), (k, factor') ->
        if member(k, places) then replace("\\A\\[[0-9]*,?", "[", factor') | "[n]" else factor'));
    U := describedTable(parent class T,
        hashTable append(pairs class T, "irreducibles" => apply((class T)#"irreducibles", pair -> {padded pair#0, pair#1})),
        applyValues(hashTable pairs T, summands -> applyKeys(summands, padded)));
    recordTable(U, caveatsOf T, {});
    U)
