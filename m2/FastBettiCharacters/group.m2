-- The classes and the character table of a group.

-- A hash table with the "name" and the "order", the "classes" as a list of hash tables, the "irreducibles" as a
-- hash table from each name to its values on the classes, and "caveats" about those names.
GroupTable = new Type of HashTable
GroupTable.synonym = "group table"

-- The table for a problem and some arguments.
tableAt = memoize(origin -> (
    X := new GroupTable from askForTable origin;
    recordTable(X, X#"caveats", {origin});
    X))

withoutRepresentatives := X -> new GroupTable from append(pairs X, "classes" =>
    apply(X#"classes", c -> hashTable select(pairs c, entry -> first entry != "representative")))

groupTable = method(TypicalValue => GroupTable, Options => {GroupName => null})
groupTable(Ring, List) := opts -> (R, G) -> tableAt(componentProblem(R^1, G, null), optionArguments opts)

-- Equal tables cannot be told apart. If they came from different generators, no representative fits them all.
groupTable HashTable := opts -> T -> (
    if #originsOf T == 0 then error(
        "expected a table as equivariantBetti or gradedDecomposition returned it in this session; use groupTable(R, G)");
    if opts.GroupName =!= null then error "give GroupName to the function that makes the table";
    tables := unique apply(originsOf T, tableAt);
    if #tables > 1 then tables = unique(withoutRepresentatives \ tables);
    if #tables > 1 then error "this table came from several groups in this session; use groupTable(R, G)";
    first tables)
