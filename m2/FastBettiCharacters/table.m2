-- Tables whose entries are sums of irreducible representations.
--
-- A table is a hash table from a key to a tally of names, and has no other keys. What it needs to know besides is
-- kept in its type, which is made once for each description:
--   "group" and "order"   such as "S3" and 6
--   "irreducibles"        pairs {name, dimension}, in the order in which they are printed
--   "heft"                the heft vector of the ring
--   "moves"               for each element that moves degrees, the rows of its matrix on the vectors (degree, 1)

EquivariantTable = new Type of HashTable
-- Its keys are pairs (homological degree, degree).
EquivariantBettiTable = new Type of EquivariantTable
-- Its keys are degrees.
FrobeniusSeries = new Type of EquivariantTable

EquivariantTable.synonym = "equivariant table"
EquivariantBettiTable.synonym = "equivariant Betti table"
FrobeniusSeries.synonym = "Frobenius series"

kinds := hashTable {"EquivariantBettiTable" => EquivariantBettiTable, "FrobeniusSeries" => FrobeniusSeries}

TableType := new Type of Type
net TableType := toString TableType := T -> first select(keys kinds, name -> kinds#name === parent T)
expression TableType := T -> hold toString T

described := {"group", "order", "irreducibles", "heft", "moves"}

tableType := memoize((kind, description) ->
    new TableType of kind from hashTable apply(described, description, identity))

-- How tables came about must not show in their types, or equal answers to two questions would differ under `===`.
-- So these hold, for each table, the sentences to print with it, and the problems and arguments that gave it.
caveats := new MutableHashTable
origins := new MutableHashTable

caveatsOf = T -> if caveats#?T then caveats#T else {}
originsOf = T -> if origins#?T then origins#T else {}

recordTable = (T, sentences, newOrigins) -> (
    caveats#T = sentences;
    origins#T = unique(originsOf T | newOrigins);)

-- Making tables ----------------------------------------------------------------------------------

-- The table with these entries, whose description is in the hash table `about`.
describedTable = (kind, about, tallies) -> new tableType(kind, apply(described, key -> about#key)) from tallies

-- The table of this kind for an answer of the program, with `keyOf` applied to the key of each row.
tableFrom = (kind, problem, arguments, answer, keyOf) -> (
    description := {answer#"group", answer#"order", answer#"irreducibles", heft problem#"ring", degreeMoves problem};
    T := new tableType(kind, description) from
        hashTable for row in answer#"rows" list keyOf row#"key" => row#"irreducibles";
    recordTable(T, assumptionsOf problem | answer#"caveats",
        {(groupProblem problem, select(arguments, word -> match("^--(group|table)", word)))});
    T)

-- Saving -----------------------------------------------------------------------------------------

equivariantTable = method(TypicalValue => EquivariantTable)
equivariantTable(String, HashTable, HashTable) := (kind, about, tallies) -> (
    if not kinds#?kind or not all(described, key -> about#?key)
    then error "expected the arguments that toExternalString writes for a table";
    T := describedTable(kinds#kind, about, tallies);
    if about#?"caveats" then caveats#T = about#"caveats";
    T)

toExternalString EquivariantTable := T -> (
    about := hashTable append(apply(described, key -> key => (class T)#key), "caveats" => caveatsOf T);
    concatenate("equivariantTable(", demark(", ", toExternalString \ {toString class T, about, hashTable pairs T}), ")"))

-- Using tables -----------------------------------------------------------------------------------

-- Whether the names are those of `paddedPartitions`, which serve for groups of all sizes.
isPadded = T -> any(take((class T)#"irreducibles", 1), pair -> match("\\[n\\]", first pair))

-- The table of a Lie group knows only the irreducibles that occur in it.
isLie = T -> (class T)#"order" === infinity

EquivariantTable == EquivariantTable := (S, T) -> (
    groupOf := U -> if not isPadded U then ((class U)#"group", (class U)#"irreducibles");
    content := U -> (parent class U, groupOf U, select(hashTable pairs U, t -> #t > 0));
    content S === content T)

dimensionsIn := memoize(T -> hashTable apply(T#"irreducibles", toSequence))

-- The dimension of each entry, as a hash table with the keys of T.
dimensionsOf = T -> applyValues(hashTable pairs T,
    summands -> sum(pairs summands, (name, count) -> count * (dimensionsIn class T)#name))

-- The names that `irreducible` may stand for. A list is a partition, or has one item for each factor of a product;
-- two partitions may also be the pair that names an irreducible of a hyperoctahedral group.
possibleNames := irreducible -> (
    isPartition := L -> (instance(L, VisibleList) or instance(L, Partition)) and all(toList L, k -> instance(k, ZZ));
    parts := L -> demark(",", toString \ select(toList L, k -> k != 0));
    factorName := L -> (
        if isPartition L then concatenate("[", parts L, "]")
        else if instance(L, VisibleList) and #L == 2 and all(L, isPartition)
        then concatenate("[", parts L#0, "|", parts L#1, "]")
        else "?");
    if instance(irreducible, String) then {replace(" ", "", irreducible)}
    else if isPartition irreducible then {factorName irreducible}
    else if instance(irreducible, VisibleList) then {factorName irreducible, demark("x", factorName \ toList irreducible)}
    else {})

degreeIn := (T, d) -> (
    r := #(class T)#"heft";
    if instance(d, ZZ) and r == 1 then {d}
    else if instance(d, VisibleList) and #d == r and all(d, k -> instance(k, ZZ)) then toList d
    else error("expected a degree of length ", toString r, ", but got ", toString d))

orbitIn = (T, d) -> orbitUnder((class T)#"moves", d)

degreesIn = T -> if instance(T, FrobeniusSeries) then keys T else last \ keys T

-- The name that an irreducible has in T.
nameIn = (T, irreducible) -> (
    names := possibleNames irreducible;
    names = select(names | apply(names, name -> name | "[n]"), name -> (dimensionsIn class T)#?name
        or isLie T and all(keys dimensionsIn class T, own -> replace("[-0-9,]", "", own) == replace("[-0-9,]", "", name)));
    if #names == 0 then error("the group ", (class T)#"group", " has no irreducible ", toString irreducible,
        "; its irreducibles are named like ", first last (class T)#"irreducibles");
    first names)

multiplicityOf = method(TypicalValue => ZZ)
multiplicityOf(HashTable, Thing, Thing) := (T, key, irreducible) -> (
    if not instance(T, EquivariantTable) then error "expected a table from equivariantBetti or gradedDecomposition";
    name := nameIn(T, irreducible);
    -- An entry stands for a whole orbit of degrees, and carries the largest.
    largest := d -> max orbitIn(T, degreeIn(T, d));
    key = if instance(T, FrobeniusSeries) then largest key
        else if instance(key, VisibleList) and #key == 2 and instance(key#0, ZZ) then (key#0, largest key#1)
        else error "expected a pair (homological degree, degree)";
    if T#?key then (T#key)_name else 0)

betti EquivariantBettiTable := opts -> T -> (
    weights := if opts.Weights === null then (class T)#"heft" else opts.Weights;
    weightOf := d -> sum(min(#d, #weights), k -> d#k * weights#k);
    new BettiTally from flatten for entry in pairs dimensionsOf T list (
        (i, orbit) := (entry#0#0, orbitIn(T, entry#0#1));
        apply(orbit, d -> (i, d, weightOf d) => entry#1 // #orbit)))
