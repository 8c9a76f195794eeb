-- The classes and the character table of a group.

-- A hash table with the "name" and the "order", the "classes" as a list of hash tables, the "irreducibles" as a
-- hash table from each name to its values on the classes, and "caveats" about those names.
GroupTable = new Type of HashTable

withoutRepresentatives := table -> hashTable append(pairs table, "classes" =>
    apply(table#"classes", c -> hashTable select(pairs c, entry -> first entry != "representative")))

groupTable = method(TypicalValue => HashTable, Options => {GroupName => null})
groupTable(Ring, List) := opts -> (R, G) ->
    new GroupTable from askForTable(componentProblem(R^1, G, null), optionArguments opts)

-- Equal tables cannot be told apart. If they came from different generators, no representative fits them all.
groupTable HashTable := opts -> T -> (
    if not originsOf#?T then error(
        "expected a table as equivariantBetti or gradedDecomposition returned it in this session; use groupTable(R, G)");
    if opts.GroupName =!= null then error "give GroupName to the function that makes the table";
    tables := unique apply(originsOf#T, askForTable);
    if #tables > 1 then tables = unique(withoutRepresentatives \ tables);
    if #tables > 1 then error "this table came from several groups in this session; use groupTable(R, G)";
    new GroupTable from first tables)
