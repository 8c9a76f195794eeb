-- Tables as LaTeX. The program typesets them, so that a session and the command line agree.

-- The table as the command `typeset` reads it: lines of fields, with tabs between.
typesetInput := T -> (
    kind := if instance(T, EquivariantBettiTable) then "tor" else if #(class T)#"moves" == 0 then "components" else "orbits";
    dimensions := dimensionsOf T;
    row := key -> (
        (i, d) := if kind == "tor" then key else (0, key);
        {i, demark(",", toString \ d), dimensions#key} | flatten(toList \ pairs T#key));
    rows := {{kind, (class T)#"group", (class T)#"order"}, first \ (class T)#"irreducibles"} | apply(sort keys T, row);
    concatenate apply(rows, fields -> (demark("\t", toString \ fields), "\n")))

-- The first line is a comment that names the group, and the caveats follow it. Advice on options is not for a paper.
texMath EquivariantTable := T -> (
    latex := lines runBettichar({"typeset"}, typesetInput T);
    if #latex < 2 then error "bettichar ended without an answer";
    caveats := select(caveatsOf T, caveat -> not match("GroupName", caveat));
    demark("\n", {first latex} | apply(caveats, caveat -> "% " | caveat) | drop(latex, 1)))

-- A notebook shows the text, and so needs no program for that.
html EquivariantTable := T -> html net T
