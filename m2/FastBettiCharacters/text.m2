-- Tables as text.

-- Partitions in reverse lexicographic order, from the trivial one; `3a`, `3b` by dimension and letter.
sortKey := name -> (
    numbers := value \ select("[0-9]+", replace("\\|", ",0,", name));
    if name#0 == "[" then (-numbers, name) else (numbers | {#name}, name))

-- The summands of a tally in order, each as `spell(multiplicity or "", name)`.
summands = (irreducibles, spell) ->
    for name in last \ sort(sortKey \ keys irreducibles) list
        spell(if irreducibles#name == 1 then "" else toString irreducibles#name, name)

-- The table as (column labels, row labels, a function from a row and a column to a tally). A singly graded
-- one is laid out as `betti` does it; a multigraded one has a row for each of its keys.
layout = B -> (
    if any(keys B, key -> #key#1 > 1) then (
        ks := sort keys B;
        return ({""}, apply(ks, key -> toString key), (r, c) -> B#(ks#r)));
    span := numbers -> if #numbers == 0 then {} else toList(min numbers .. max numbers);
    columns := span apply(keys B, first);
    rows := sort unique apply(keys B, key -> key#1#0 - key#0);
    (toString \ columns, toString \ rows, (r, c) -> (
        key := (columns#c, {rows#r + columns#c});
        if B#?key then B#key else tally {})))

-- Text -------------------------------------------------------------------------------------------

-- The items in consecutive runs, each as long as fits in `room` and never empty.
runsWithin := (room, items, measure) -> (
    (runs, used) := ({}, infinity);
    for item in items do (
        if used + measure item > room then (runs, used) = (append(runs, {}), 0);
        (runs, used) = (replace(-1, append(last runs, item), runs), used + measure item));
    runs)

-- The lines of a sum, each of at most `room` characters or of one summand.
sumLines := (irreducibles, room) -> (
    texts := summands(irreducibles, (count, name) -> if count == "" then name else count | " " | name);
    if #texts == 0 then return {"."};
    signed := prepend(first texts, apply(drop(texts, 1), s -> "+ " | s));
    apply(runsWithin(room + 1, signed, s -> #s + 1), line -> demark(" ", line)))

-- Columns side by side, after the labels. A column is a list of cells, and a cell is a list of lines.
gridLines := (labels, columns, justify) -> (
    widths := apply(columns, cells -> max apply(flatten cells, length));
    labelWidth := max apply(labels, length);
    rowLines := r -> for k to max apply(columns, cells -> #cells#r) - 1 list replace(" +\\z", "", concatenate(
        pad(labelWidth, if k == 0 then labels#r else ""), " |",
        apply(columns, widths, (cells, w) -> ("  ", justify(w, if cells#r#?k then cells#r#k else "")))));
    rule := concatenate(labelWidth + 1 : "-", "+", sum widths + 2 * #widths : "-");
    rowLines 0 | {rule} | flatten apply(toList(1 ..< #labels), rowLines))

net EquivariantBettiTable := B -> (
    title := concatenate("Group ", (class B)#"group", " of order ", toString (class B)#"order");
    if #B == 0 then return stack {title, "", "0"};
    (columnLabels, rowLabels, entry) := layout B;
    isList := columnLabels == {""};
    room := (if printWidth > 0 then printWidth else 80) - max apply(rowLabels, length) - #"o100 =  |";
    columns := apply(#columnLabels, c -> prepend({if isList then "irreducibles" else columnLabels#c},
        apply(#rowLabels, r -> sumLines(entry(r, c), if isList then room - 2 else 0))));
    justify := if isList then (w, s) -> s else pad;
    blocks := runsWithin(room, columns, cells -> 2 + max apply(flatten cells, length));
    blockLines := block -> prepend("", gridLines(prepend("", rowLabels), block, justify));
    stack prepend(title, flatten(blockLines \ blocks)))

