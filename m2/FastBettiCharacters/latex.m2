-- Tables as LaTeX and HTML. The program typesets them, so that a session and the command line agree.

-- The table as the command `typeset` reads it: lines of fields, with tabs between. Advice on options is not for a paper.
typesetInput := T -> (
    kind := if instance(T, EquivariantBettiTable) then "tor" else if #(class T)#"moves" == 0 then "components" else "orbits";
    dimensions := dimensionsOf T;
    row := key -> (
        (i, d) := if kind == "tor" then key else (0, key);
        {i, demark(",", toString \ d), dimensions#key} | flatten(toList \ pairs T#key));
    about := {kind, (class T)#"group", (class T)#"order"} | select(caveatsOf T, caveat -> not match("GroupName", caveat));
    rows := {about, first \ (class T)#"irreducibles"} | apply(sort keys T, row);
    concatenate apply(rows, fields -> (demark("\t", toString \ fields), "\n")))

checkedLatex := latex -> if #lines latex < 2 then error "bettichar ended without an answer" else latex

texMath EquivariantTable := T -> checkedLatex runBettichar({"typeset"}, typesetInput T)

texMath GroupTable := X -> (
    if #originsOf X == 0 then return texMath hashTable pairs X;
    (problem, arguments) := first originsOf X;
    checkedLatex outputFor(problem, notationOf coverRing problem#"ring", {"table", "--format=latex"} | arguments))

-- A notebook shows the text, and so needs no program for that.
html EquivariantTable := html GroupTable := T -> html net T
