-- The option GroupName: the name of a group, or the user's own character table.

-- A label of BettiCharacters on one line. It may be a net with exponents or with a subscript.
labelText := label -> (
    rows := unstack net label;
    if height net label != 2 then return replace(" ", "", concatenate rows);
    (above, line) := (rows#0, rows#1);
    isRaised := k -> 0 <= k and k < #above and above#k != " ";
    concatenate for k to max(#above, #line) - 1 list
        if not isRaised k then replace(" ", "", substring(k, 1, line)) else if isRaised(k - 1) then above#k else "^" | above#k)

-- A function that writes a value in the field kk as GAP does. A generator of order m stands for E(m).
valueWriter := kk -> (
    A := if kk.?baseRings and #kk.baseRings > 0 and isField kk and instance(last kk.baseRings, QuotientRing) then last kk.baseRings else kk;
    isSimple := char kk == 0 and instance(A, QuotientRing) and numgens A == 1;
    m := if isSimple then position(1 .. 5 * first degree (ideal A)_0 + 1, k -> A_0^k == 1);
    c -> (
        if liftable(c, ZZ) then return toString lift(c, ZZ);
        if m === null then error("the table has the value ", toString c,
            "; values other than integers need a field QQ[a]/(f) in which a is a root of unity");
        terms := listForm lift(lift(c, A), ambient A);
        replace("\\+-", "-", demark("+", apply(terms, (e, k) -> concatenate(toString k, "*E(", toString(m + 1), ")^", toString e#0))))))

-- A CharacterTable of BettiCharacters, as a list of classes and a list of pairs of a name and values. Its keys are
-- symbols that the package keeps to itself, and whose names have changed.
fromCharacterTable := T -> (
    part := hashTable apply(pairs T, (key, item) -> toLower toString key => item);
    labels := if instance(first part#"labels", List) then first part#"labels" else part#"labels";
    write := valueWriter ring part#"table";
    (apply(part#"size", n -> hashTable {"size" => n}),
        apply(labels, entries part#"table", (label, row) -> (labelText label, write \ row))))

fromHashTable := T -> (
    if not T#?"classes" or not T#?"irreducibles"
    then error "expected a table with the keys \"classes\" and \"irreducibles\", as groupTable returns it";
    rows := T#"irreducibles";
    (T#"classes", if instance(rows, HashTable) then apply(sort keys rows, name -> (name, rows#name)) else toSequence \ rows))

tableText := T -> (
    (classes, rows) := if instance(T, CharacterTable) then fromCharacterTable T else fromHashTable T;
    quoted := x -> concatenate("\"", replace("[\"\\\\]", "\\\\$&", toString x), "\"");
    array := items -> concatenate("[", demark(", ", items), "]");
    class' := c -> concatenate("{", demark(", ", apply(sort keys c, key -> quoted key | ": " | quoted c#key)), "}");
    row := (name, values') -> concatenate("{\"name\": ", quoted name, ", \"values\": ", array(quoted \ values'), "}");
    concatenate("{", if T#?"name" then ("\"name\": ", quoted T#"name", ", "),
        "\"classes\": ", array(class' \ classes), ", \"irreducibles\": ", array(row \ rows), "}"))

-- The file stays until the session ends, since groupTable may ask again.
fileWith := memoize(text -> (file := temporaryFileName() | ".json"; file << text << close; file))

groupArguments = name -> (
    if name === null then {}
    else if instance(name, HashTable) then {"--table=" | fileWith tableText name}
    else if not instance(name, String) then error "expected GroupName to be a string such as \"S5\", or a character table"
    else if match("\\.json\\z", name) then {"--table=" | fileWith get name}
    else {"--group=" | name})
