-- Input without an answer is an ordinary error that names the cause, and the session goes on.
load(currentFileDirectory | "support/sessions.m2")

setUp = {
    "needsPackage \"BettiCharacters\"; needsPackage \"Complexes\";",
    "K = toField(QQ[w]/(w^2 + 1)); T = K[s]; E = QQ[e, f, SkewCommutative => true]; F2 = ZZ/2[m, n];",
    "R = QQ[x, y]; I = ideal(x^2, y^2); swap = {map(R, R, {y, x})};"}
refusals = {
    "bettiCharacters(ideal(x^2, y^3), swap)" => "element 1 does not preserve",
    "fastCharacter action(res ideal(x^2, y^3), {matrix {{y, x}}})" => "element 1 does not preserve",
    "bettiCharacters(module ideal x, swap)" => "element 1 does not preserve the ideal",
    "gradedCharacters(ideal x, swap, 2)" => "element 1 does not preserve",
    "bettiCharacters(I, {matrix {{x, x}}})" => "invertible",
    "bettiCharacters(ideal(x^2 + y), swap)" => "homogeneous",
    "bettiCharacters(complex {matrix {{x}}, map(R^{-1}, , {{y}})}, {id_R})" => "differentials 1 and 2 is not zero",
    "bettiCharacters(I, swap, {})" => "module action",
    "bettiCharacters(I, {}, {id_(R^1)})" => "no group elements",
    "bettiCharacters(I, {id_R, {y, x}})" => "element 2 is neither a ring map nor a matrix",
    "bettiCharacters(I, {{1, 2}})" => "element 1 is not a permutation of the indices 0 to 1",
    "bettiCharacters(I, swap, LengthLimit => -1)" => "expected LengthLimit",
    "bettiCharacters(coker matrix {{x}, {y}}, swap)" => "not preserve.*\n.*a list P of matrices",
    "bettiCharacters(res I, swap, {id_(R^2)})" => "is 2 by 2.*\n.*\\(C, G, P, i\\)",
    "gradedCharacters(R, swap)" => ".*\n.*equivariantHilbertSeries",
    "gradedDecomposition(R, swap, 1, GroupName => \"S3\")" => "S3",
    "equivariantExt(1, ideal x, swap)" => "element 1 does not preserve",
    "bettiCharacters(ideal vars(R(monoid [z])), {{0}})" => "flattenRing",
    "L = QQ[p, q]/(p + q); bettiCharacters(L, {map(L, L, {q, p})})" => "give it over the polynomial ring",
    "gradedCharacters(L, {matrix {{2*q, q}}}, 1)" => "element 1 does not preserve the relations",
    "bettiCharacters(ideal(x^2 + x*y + y^2), {matrix {{0, 1}, {-1, -1}}})" => ".*\n.*transpose of element 1",
    "bettiCharacters(I, {matrix {{x, y, x}}})" => "element 1 is a 1 by 3 matrix, but the ring has 2 variables",
    "bettiCharacters(I, {vars F2})" => "element 1 is over another ring",
    "bettiCharacters(I, {id_F2})" => "element 1 is not a map from the ring of the module to itself",
    "bettiCharacters(I, swap, {1})" => "module action 1 is not a matrix",
    "bettiCharacters(gens I, swap)" => "expected a complex, an ideal, a module or a quotient ring",
    "bettiCharacters(complex comodule I, swap)" => "expected a complex of free modules",
    "bettiCharacters(ideal s, {map(T, T, {s, -w})})" => "element 1 moves the coefficients",
    "bettiCharacters(ideal e, {id_E})" => ".*\n.*LengthLimit",
    "bettiCharacters(ideal vars(ZZ(monoid [z])), {matrix {{1}}})" => "not an exact field",
    "bettiCharacters(ideal vars(RR_53(monoid [z])), {matrix {{1}}})" => "not an exact field",
    "gradedCharacters(I, swap, {{1, 2}})" => "expected degrees of length 1",
    "equivariantBetti(I, {matrix {{2*x, y}}})" => "infinite",
    "equivariantBetti(ideal(m, n), {matrix {{n, m}}})" => "characteristic",
    "equivariantModule(ideal x, swap)" => "element 1 does not preserve",
    "equivariantModule(image(x * y * id_(R^2) + matrix {{0, x^2}, {-y^2, 0}}), {id_R}, {id_(R^3)})" => "3 by 3",
    "equivariantModule(ideal(x - y), swap, {matrix {{-1}}})" => ".*\n.*ActionOn",
    "equivariantModule(I, swap) ** equivariantModule(I, {id_R})" => "same group elements",
    "Hom(equivariantModule(I, swap), T^1)" => "same ring",
    "dual equivariantModule(E^1, {id_E})" => "commutative",
    "gradedDecomposition HH^2 equivariantModule(R, swap)" => "infinitely many",
    "isotypicComponent(equivariantModule(R, {matrix {{y, -x}}}), 1, \"1c\")" => "not in the coefficient field",
    "saveProblem(\"problem.m2\", I)" => "expected \\(file name, C, G\\)",
    "bettiCharacters(coker vars(R/I), swap)" => ".*\n.*LengthLimit"}

marker = "stderr << \"@@\" << \"@@\" << endl;"
output = session("", setUp | flatten apply(refusals, refusal -> {marker, refusal#0}) | {question})
replies = drop(separate("@@@@", output), 1)
assert(#replies == #refusals)
scan(replies, refusals, (reply, refusal) -> assertSays(reply, "error: .*(" | refusal#1 | ")"))
if match("moduleActions|ringActions|--length|--degree|--group", output) then error("file syntax in:\n", output)
assertSays(last replies, answered)
