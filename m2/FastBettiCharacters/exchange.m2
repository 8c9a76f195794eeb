-- A problem as the text that the program reads, and the program's answer as values.

freeModuleText := degs -> if #degs == 0 then "R^0" else "R^" | degreesText(-1, degs)

-- The problem in the named form, with `writer` for the entries of its matrices.
problemText = (problem, notation, writer) -> (
    (Q, R) := (problem#"ring", notation#"ring");
    entriesText := writer notation;
    mapText := m -> concatenate("map(", freeModuleText degrees target m, ", ",
        freeModuleText if all(degree m, zero) then degrees source m else apply(degrees source m, d -> d + degree m),
        ", ", entriesText lift(m, R), ")");
    moduleText := M -> concatenate("subquotient(", mapText generators M, ", ", mapText relations M, ")");
    cokernelText := M -> concatenate("cokernel ", mapText relations M);
    column := items -> concatenate("{\n  ", demark(",\n  ", items), "\n}");
    statements := {
        "kk = " | fieldText(notation, coefficientRing R),
        "R = " | ringText notation,
        if Q =!= R then "R = R/ideal " | mapText presentation Q,
        if problem#?"figure" then problem#"figure" notation
        else if problem#?"module" then "inputModule = " | (
            M := problem#"module";
            if M.?generators then moduleText M else cokernelText M)
        else if problem#"start" == 0 then "differentials = " | column(mapText \ problem#"differentials")
        else concatenate("needsPackage \"Complexes\"\ndifferentials = complex(",
            column(mapText \ problem#"differentials"), ", Base => ", toString problem#"start", ")"),
        "ringActions = " | column apply(problem#"elements", g -> concatenate("map(R, R, ", mapText g, ")")),
        if problem#?"moduleActions" then "moduleActions = " | column(mapText \ problem#"moduleActions"),
        if problem#?"generatorActions" then "generatorActions = " | column(mapText \ problem#"generatorActions"),
        if problem#?"at" then "moduleActionsAt = " | toString problem#"at",
        if problem#?"basis" then "componentBasis = " | mapText problem#"basis"};
    concatenate apply(delete(null, statements), statement -> (statement, "\n")))

-- The same problem, with the identity as the generator of a group that was given by no elements.
withAnElement := problem -> (
    if #problem#"elements" > 0 then return problem;
    actionKeys := {"moduleActions", "generatorActions"};
    if any(actionKeys, key -> problem#?key and #problem#key > 0) then error "there are module actions, but no group elements";
    hashTable append(select(pairs problem, (key, item) -> not member(key, append(actionKeys, "at"))),
        "elements" => {vars coverRing problem#"ring"}))

-- The argument that "isNamedOnRing" calls for, in a question that is about the group.
namingArguments := (problem, arguments) -> (
    if not problem#?"isNamedOnRing" or not any({"--decompose", "table", "words"}, word -> member(word, arguments)) then {}
    else {concatenate("--name-on-ring=", for word in arguments list if match("^--group=", word) then substring(8, word) else continue)})

outputFor = (problem, notation, arguments) -> runBettichar(arguments | namingArguments(problem, arguments) | {"-"},
    problemText(withAnElement problem, notation, fastestWriter))

-- The program's reply: the "notation" in which the problem was sent, the "lines" of the answer, and the "caveats"
-- that came before them as comments.
replyTo := (problem, arguments) -> (
    notation := notationOf coverRing problem#"ring";
    output := outputFor(problem, notation, append(arguments, "--format=package"));
    printed := lines output;
    comments := for line in printed when substring(0, 3, line) == "-- " list substring(3, line);
    -- Only the last line of an answer begins with a closing brace.
    if #printed == #comments or not match("\\A(\\{|new )", printed#(#comments)) or not match("\\A\\}(.*\\})?\\z", last printed)
    then error("bettichar ended without an answer; the system may have killed it for lack of memory\n",
        substring(0, 500, output));
    hashTable {"notation" => notation, "lines" => drop(printed, #comments), "caveats" => comments})

valueOf := reply -> evaluateIn(reply#"notation", demark("\n", reply#"lines"))

degreeArguments = degs -> apply(unique degs, d -> "--degree=" | demark(",", toString \ d))

-- The arguments for the options LengthLimit and GroupName, where a function has them and they are set.
optionArguments = opts -> (
    (limit, name) := (if opts.?LengthLimit then opts.LengthLimit else infinity, if opts.?GroupName then opts.GroupName);
    if limit =!= infinity and not (instance(limit, ZZ) and limit >= 0)
    then error "expected LengthLimit to be a non-negative integer or infinity";
    (if limit === infinity then {} else {"--length=" | toString limit}) | groupArguments name)

-- The answer of `betti` or `graded`. If it was asked to decompose, it has the "group", its "order", its
-- "irreducibles" as pairs {name, dimension}, and "caveats" about their names. Each of its "rows" has a "key"
-- (homological degree, degree), a "dimension", "values" and a tally of "irreducibles".
askForCharacters = (problem, arguments) -> (
    kk := coefficientRing coverRing problem#"ring";
    reply := replyTo(problem, arguments);
    answer := valueOf reply;
    hashTable {"group" => answer#0, "order" => answer#1, "irreducibles" => answer#3, "caveats" => reply#"caveats",
        "rows" => for row in answer#2 list hashTable {
            "key" => (row#0, row#1),
            "dimension" => row#2,
            "values" => apply(take(row#3, #problem#"elements"), c -> promote(c, kk)),
            "irreducibles" => new Tally from apply(row#4, toSequence)}})

-- Linux allows a shell command of 128 KiB.
longestCommand := 100000

-- The same for at least one degree, from as many runs as it takes to name them all; or for all degrees, if `degs` is null.
askInDegrees = (problem, arguments, degs) -> (
    if degs === null then return askForCharacters(problem, arguments);
    if #degs == 0 then error "expected at least one degree";
    words := degreeArguments degs;
    batches := pack(words, max(1, longestCommand // (3 + max apply(words, length))));
    answers := apply(batches, batch -> askForCharacters(problem, arguments | batch));
    hashTable append(pairs first answers, "rows" => flatten apply(answers, answer -> answer#"rows")))

-- The answer of `table`, with its "irreducibles" as a hash table, and with "caveats" about their names.
askForTable = (problem, arguments) -> (
    reply := replyTo(problem, prepend("table", arguments));
    answer := valueOf reply;
    hashTable(pairs answer | {"irreducibles" => hashTable answer#"irreducibles", "caveats" => reply#"caveats"}))

-- An element of each class of that table, as a word in the given elements. The answer is a list of products, each a pair of
-- earlier words, and the list of the classes' words. Word 0 is the identity; then come the elements, and then the products.
askForWords = (problem, arguments) -> toSequence valueOf replyTo(problem, prepend("words", arguments))

-- The answer of `series --decompose`, with "caveats". Each of its "rows" is for an irreducible that occurs: its name,
-- the terms {exponents, coefficient} of a numerator, and the factors {degree, power} of a denominator, each of which is
-- a power of 1 - T^degree.
askForSeries = (problem, arguments) -> (
    reply := replyTo(problem, {"series", "--decompose"} | arguments);
    hashTable {"rows" => (valueOf reply)#2, "caveats" => reply#"caveats"})

-- The answer of `actions`: blocks, each with a "key" and, for each element, the "entries" of its matrix
-- as a list of `(row, column) => value`.
askForActions = (problem, arguments) ->
    for block in valueOf replyTo(problem, prepend("actions", arguments)) list
        hashTable {"key" => (block#0, block#1), "entries" => block#3}

-- The map from the free module F to itself with such entries.
endomorphism = (F, nonzero) -> map(F, F,
    if #nonzero == 0 then 0
    else if instance(ring F, QuotientRing) then apply(nonzero, entry -> entry#0 => promote(entry#1, ring F))
    else nonzero)

-- A function from a homological degree to the entries of each element's lift there. The answer has a line
-- for each degree, and evaluating one takes far longer than computing it, so each waits until it is wanted.
askForLifts = problem -> (
    reply := replyTo(problem, {"actions", "--lifts"});
    blocks := hashTable for line in drop(reply#"lines", 1) list
        if line == "}" then continue else (value first select("-?[0-9]+", substring(0, 30, line)), line);
    count := #problem#"elements";
    memoize(i -> if blocks#?i then take(last evaluateIn(reply#"notation", replace(",\\z", "", blocks#i)), count)
        else toList(count : {})))
