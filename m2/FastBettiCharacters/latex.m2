-- Tables as LaTeX.

texSum := (irreducibles, isStacked) -> (
    texts := summands(irreducibles, (count, name) -> concatenate(count, if count != "" then "\\,",
        if name#0 == "[" then ("{", replace("x", "\\\\times", name), "}") else ("\\mathrm{", name, "}")));
    if #texts == 0 then "."
    else if #texts == 1 or not isStacked then demark(" + ", texts)
    else concatenate("\\begin{array}[t]{r}", demark(" \\\\ {}+ ", texts), "\\end{array}"))

texMath EquivariantBettiTable := B -> (
    group := replace(" x ", " \\\\times ", replace("([0-9]+)", "_{\\1}", (class B)#"group"));
    (columnLabels, rowLabels, entry) := layout B;
    isList := columnLabels == {""};
    rowText := r -> demark(" & ", prepend(replace("([{}])", "\\\\\\1", rowLabels#r),
        apply(#columnLabels, c -> texSum(entry(r, c), not isList))));
    body := if #B == 0 then "0" else (
        "\\begin{array}{r|", #columnLabels : if isList then "l" else "r", "}\n",
        demark(" & ", prepend("", if isList then {"\\text{irreducibles}"} else columnLabels)), " \\\\ \\hline\n",
        demark(" \\\\\n", apply(#rowLabels, rowText)), "\n\\end{array}");
    concatenate("\\begin{array}{c}\n", group, "\\text{ of order }", toString (class B)#"order", " \\\\\n",
        body, "\n\\end{array}"))
