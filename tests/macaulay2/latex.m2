-- A table has the same LaTeX in a session as at the command line, and the KaTeX that comes with Macaulay2 reads it.
load(currentFileDirectory | "support/sessions.m2")
needsPackage "FastBettiCharacters"

formulas = {}
assertSame = (T, command, M, G) -> (
    saveModule("module.m2", M, G);
    expected := shell("bettichar " | command | " module.m2 --format latex");
    formulas = append(formulas, expected);
    assert(html T == html net T);
    if texMath T | "\n" != expected then error(texMath T, "\nis not\n", expected))
compare = (M, G) -> (
    assertSame(equivariantBetti(M, G), "betti --decompose", M, G);
    if dim M == 0 then assertSame(gradedDecomposition(M, G), "graded --decompose", M, G))

R = QQ[x, y, z]
for G in {{{1, 2, 0}, {1, 0, 2}}, {{1, 2, 0}}, {{1, 2, 0}, {1, 0, 2}, matrix {{-x, y, z}}}} do
    for M in {comodule ideal(x^2, y^2, z^2), coker vars R ** R^{1, 0}, comodule (ideal vars R)^6} do compare(M, G)

-- A product, too wide for an array; a bigrading; and a group that moves degrees.
R = QQ[w_(1,1)..w_(3,3)]
X = genericMatrix(R, 3, 3)
compare(comodule minors(2, X), apply({X^{1,2,0}, X^{1,0,2}, X_{1,2,0}, X_{1,0,2}}, flatten))
R = QQ[a, b, c, d, Degrees => {2:{1, 0}, 2:{0, 1}}]
for G in {{{1, 0, 3, 2}}, {{2, 3, 0, 1}}} do compare(comodule ideal(a^2, b^2, c^2, d^2), G)

-- A choice among isomorphisms, and a group's own table.
R = QQ[u_1..u_5]
G = {matrix {{u_2, u_3, u_4, u_5, -sum gens R}}, matrix {{u_2, u_1, u_3, u_4, u_5}}}
assertSame(equivariantBetti(coker vars R, G, GroupName => "S6"), "betti --group S6", coker vars R, G)
assertSame(groupTable(R, G, GroupName => "S6"), "table --group S6", R^1, G)
assertSame(groupTable gradedDecomposition(R, {{1, 2, 3, 4, 0}}, 1), "table", R^1, {{1, 2, 3, 4, 0}})

if shell "command -v node" == "" then assert(getenv "CI" == "") else (
    "formulas.tex" << demark("\n", formulas) << close;
    katex = (needsPackage "Style")#"source directory" | "Style/katex/katex.min.js";
    assert(0 == run demark(" ", shellQuote \ {"node", currentFileDirectory | "../katex.js", katex, "formulas.tex"})))
