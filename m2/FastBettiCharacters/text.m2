-- Tables as text, within the width of the page.

-- Lines ------------------------------------------------------------------------------------------

pageWidth := () -> (if printWidth > 0 then printWidth else 80) - #"o100 = "

-- The items in consecutive runs, each as long as fits in `room` and never empty.
runsWithin := (room, items, measure) -> (
    (runs, used) := ({}, infinity);
    for item in items do (
        if used + measure item > room then (runs, used) = (append(runs, {}), 0);
        (runs, used) = (replace(-1, append(last runs, item), runs), used + measure item));
    runs)

-- The words with spaces between, in lines of at most `room` characters or of one word.
wrapped := (room, words) -> apply(runsWithin(room + 1, words, word -> #word + 1), line -> demark(" ", line))

paragraphs := texts -> flatten apply(texts, text -> prepend("", wrapped(pageWidth(), separate(" ", text))))

withPlusSigns := summands -> prepend(first summands, apply(drop(summands, 1), s -> "+ " | s))

-- Columns side by side, after the labels, with a rule below the first `heads` rows. A column is a list of cells,
-- and a cell is a list of lines.
blockLines := (labels, heads, columns, justify) -> (
    widths := apply(columns, cells -> max apply(flatten cells, length));
    labelWidth := max apply(labels, length);
    rowLines := r -> for k to max apply(columns, cells -> #cells#r) - 1 list replace(" +\\z", "", concatenate(
        pad(labelWidth, if k == 0 then labels#r else ""), " |",
        apply(columns, widths, (cells, w) -> ("  ", justify(w, if cells#r#?k then cells#r#k else "")))));
    rule := concatenate(labelWidth + 1 : "-", "+", sum widths + 2 * #widths : "-");
    flatten apply(heads, rowLines) | {rule} | flatten apply(toList(heads ..< #labels), rowLines))

roomBeside := labels -> pageWidth() - max apply(labels, length) - #" |"

-- The same, with the columns that do not fit in further blocks below. A blank line comes before each block.
gridLines := (labels, heads, columns, justify) -> flatten apply(
    runsWithin(roomBeside labels, columns, cells -> 2 + max apply(flatten cells, length)),
    block -> prepend("", blockLines(labels, heads, block, justify)))

heading := (name, order) -> concatenate("Group ", name, if order =!= infinity then (" of order ", toString order))

-- Tables of irreducibles -------------------------------------------------------------------------

namesIn := T -> first \ (class T)#"irreducibles"

-- The lines of the sum that a tally of T stands for.
sumLines := (T, irreducibles, room) -> (
    if #irreducibles == 0 then return {"."};
    wrapped(room, withPlusSigns for name in namesIn T list (
        if not irreducibles#?name then continue
        else if irreducibles#name == 1 then name
        else toString irreducibles#name | " " | name)))

-- A row for each key.
listLines := T -> (
    isByDegree := instance(T, FrobeniusSeries) and #(class T)#"heft" == 1;
    labels := if isByDegree then prepend("degree", apply(sort keys T, d -> toString d#0)) else prepend("", toString \ sort keys T);
    cells := apply(sort keys T, key -> sumLines(T, T#key, roomBeside labels - 2));
    gridLines(labels, 1, {prepend({"irreducibles"}, cells)}, (w, s) -> s))

-- The layout of `betti`, with its row of totals.
bettiLines := T -> (
    slants := sort unique apply(keys T, key -> key#1#0 - key#0);
    dimensions := pairs dimensionsOf T;
    column := i -> {{toString i}, {toString sum(dimensions, (key, n) -> if key#0 == i then n else 0)}}
        | apply(slants, j -> sumLines(T, if T#?(i, {i + j}) then T#(i, {i + j}) else tally {}, 0));
    homological := first \ keys T;
    gridLines({"", "total"} | toString \ slants, 2, apply(toList(min homological .. max homological), column), pad))

-- The term count * q^d, or count * q^a * t^b for a pair of degrees.
termText := (count, d) -> (
    power := k -> concatenate(if #d <= 2 then {"q", "t"}#k else "q_" | toString k,
        if d#k > 1 then ("^", toString d#k) else if d#k < 0 then ("^(", toString d#k, ")"));
    powers := apply(positions(d, e -> e != 0), power);
    demark("*", if count == 1 and #powers > 0 then powers else prepend(toString count, powers)))

-- The Schur function s_21 for [2,1], and any other irreducible by its name.
schurText := name -> (
    if not match("\\A\\[[0-9,]+\\]\\z", name) then return name;
    parts := select("[0-9]+", name);
    if sum(parts, value) < 10 or #parts == 1 then concatenate("s_", parts) else concatenate("s_(", demark(",", parts), ")"))

-- A sum such as s_3 + (q+q^2) s_21. A summand is broken only if it is longer than a line.
seriesLines := T -> (
    degs := last \ sort apply(keys T, d -> (sum d, -d, d));
    summands := for name in namesIn T list (
        terms := for d in degs list if T#d#?name then termText(T#d#name, d) else continue;
        if #terms == 0 then continue
        else if terms == {"1"} then schurText name
        else if #terms == 1 then concatenate(terms, " ", schurText name)
        else concatenate("(", demark("+", terms), ") ", schurText name));
    broken := summand -> concatenate \ runsWithin(pageWidth(), select("\\+?[^+]+(\\+\\z)?", summand), length);
    prepend("", if #summands == 0 then {"0"} else wrapped(pageWidth(), flatten apply(withPlusSigns summands, broken))))

net EquivariantTable := T -> (
    body := if #T == 0 then {"", "0"}
        else if instance(T, FrobeniusSeries) then (
            if isLie T then listLines T
            else if #(class T)#"heft" == 1 then listLines T | seriesLines T
            else if #(class T)#"moves" == 0 then seriesLines T
            else listLines T)
        else if #(class T)#"heft" == 1 then bettiLines T
        else listLines T;
    stack({heading((class T)#"group", (class T)#"order")} | body | paragraphs caveatsOf T))

-- Character tables -------------------------------------------------------------------------------

-- Partitions in reverse lexicographic order, from the trivial one; `3a`, `3b` by dimension and letter.
sortKey := name -> (
    numbers := value \ select("[0-9]+", replace("\\|", ",0,", name));
    if name#0 == "[" then (-numbers, name) else (numbers | {#name}, name))

net GroupTable := X -> (
    names := last \ sort(sortKey \ keys X#"irreducibles");
    facts := select({"size", "order", "representative"}, fact -> (first X#"classes")#?fact);
    column := c -> apply(apply(prepend("name", facts), fact -> X#"classes"#c#fact)
        | apply(names, name -> X#"irreducibles"#name#c), cell -> {toString cell});
    grid := gridLines({"class"} | facts | names, 1 + #facts, apply(#X#"classes", column), pad);
    stack({heading(X#"name", X#"order")} | grid | paragraphs X#"caveats"))
