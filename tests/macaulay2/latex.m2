-- A table has the same LaTeX in a session as at the command line.
load(currentFileDirectory | "support/sessions.m2")
needsPackage "FastBettiCharacters"

assertSame = (T, command, M, G) -> (
    saveModule("module.m2", M, G);
    expected := shell("bettichar " | command | " module.m2 --decompose --format latex");
    if texMath T | "\n" != expected then error(texMath T, "\nis not\n", expected))
compare = (M, G) -> (
    assertSame(equivariantBetti(M, G), "betti", M, G);
    if dim M == 0 then assertSame(gradedDecomposition(M, G), "graded", M, G))

R = QQ[x, y, z]
for G in {{{1, 2, 0}, {1, 0, 2}}, {{1, 2, 0}}, {{1, 2, 0}, {1, 0, 2}, matrix {{-x, y, z}}}} do
    for M in {comodule ideal(x^2, y^2, z^2), coker vars R ** R^{1, 0}, comodule (ideal vars R)^6} do compare(M, G)

-- A product, too wide for an array; a bigrading; and a group that moves degrees.
R = QQ[w_(1,1)..w_(3,3)]
X = genericMatrix(R, 3, 3)
compare(comodule minors(2, X), apply({X^{1,2,0}, X^{1,0,2}, X_{1,2,0}, X_{1,0,2}}, flatten))
R = QQ[a, b, c, d, Degrees => {2:{1, 0}, 2:{0, 1}}]
for G in {{{1, 0, 3, 2}}, {{2, 3, 0, 1}}} do compare(comodule ideal(a^2, b^2, c^2, d^2), G)
