-- One action serves every function, in whichever sense its matrices are given.
TEST ///
fails = f -> try (f(); false) else true
R = QQ[x, y, z]
G = {{1, 2, 0}, {1, 0, 2}}
P = apply(G, g -> id_(R^3)_g)
M = image map(R^{3:-1}, , {{0, z, -y}, {-z, 0, x}, {y, -x, 0}})
-- These are the Koszul relations: the second exterior power of the linear forms, or its twist by the sign.
(E, F) = apply(("ambient", "generators"), place -> equivariantModule(M, G, P, ActionOn => place))
assert(actionMatrices E / entries == apply(P, X -> entries(det X * X)) and actionMatrices F / entries == P / entries)
assert(equivariantBetti E == equivariantBetti F ** "[1,1,1]" and gradedCharacters(E, 2..4) === gradedCharacters(F ** {1, -1}, 2..4))
assert(bettiCharacters F === bettiCharacters(M, G, P) and isotypicHilbertSeries E === isotypicHilbertSeries(M, G, P))
assert(module E === M and ring E === R and (groupTable E)#"name" == "S3")
assert(fails(() -> equivariantModule(M, G, P)) and fails(() -> equivariantModule(M, G, P, ActionOn => "both")))
assert fails(() -> equivariantModule(ideal(x, y), G))

file = temporaryFileName()
for save in {saveModule, saveProblem} do assert match("ringActions", get save(file, E ** F))
removeFile file

-- Redundant generators, on which the matrices are singular.
N = equivariantModule(image matrix {{x + y + z, x, y, z}}, G, apply(P, X -> map(R^1, R^4, 0) || (matrix {{1_R}, {1}, {1}} | X)))
m = equivariantModule(ideal vars R, G)
for functor in {identity, prune, dual, X -> X ** X, X -> Hom(X, X), X -> symmetricPower(2, X), X -> exteriorPower(2, X)} do
    assert(gradedCharacters(functor N, 0..3) === gradedCharacters(functor m, 0..3))

-- An assumption passes to all that is made from it, and a plain partner has its natural action.
isAssumed = X -> match("taken to fix", toString net gradedDecomposition(X, 0))
assert(isAssumed(m ++ equivariantModule(R^2, G)) and isAssumed HH^3 equivariantModule(R^2, G))
assert not (isAssumed(m ** R^{1}) or isAssumed Hom(m, R^1/ideal vars R) or isAssumed Ext^2(m, R))
assert(fails(() -> m ** equivariantModule(R, reverse G)) and fails(() -> Hom(m, R^1/x)))
for Z in {Tor_4(m, m), Ext^-1(m, m), exteriorPower(4, m), Hom(coker vars R, m), koszulHomology(1, ideal vars R, G)} do
    assert(module Z == 0 and #equivariantBetti(Z ++ Z ** m) == 0 and #gradedCharacters dual Z == 0)
///

-- Where the group moves degrees, the entries are orbits of degrees, through every functor.
TEST ///
fails = f -> try (f(); false) else true
R = QQ[x, y, z, DegreeRank => 3]
G = {{1, 2, 0}, {1, 0, 2}}
(O, E) = (equivariantModule(R, G), equivariantModule(R^1/ideal(x*y, x*z, y*z), G))
assert(module truncate({1, 1, 1}, O) == image matrix {{x*y*z}} and fails(() -> truncate({1, 0, 0}, O)))
assert(betti dual equivariantBetti E == dual betti equivariantBetti E)
assert(multiplicityOf(gradedDecomposition(HH^1 E, {0, -2, 0}), {-2, 0, 0}, {2, 1}) == 1)
assert(ideal isotypicComponent(O, {2, 1, 0}, {1, 1, 1}) == ideal((x - y)*(x - z)*(y - z)))
assert fails(() -> equivariantBetti E ** equivariantBetti E)
///

-- Koszul homology needs generators whose span is stable. These are not, and the cubics have linear relations.
TEST ///
R = QQ[x, y, z]
G = {{1, 2, 0}, {1, 0, 2}}
stable = ideal(x*y, x*z, y*z, x^4, y^4, z^4)
for I in {ideal(x*y, x*z, y*z, x^4 + x^2*y*z, y^4 + x*y^3, z^4), stable + ideal(x^2*y)} do for i in {1, 2} do
    assert(equivariantBetti koszulHomology(i, I, G) == equivariantBetti koszulHomology(i, stable, G))
E = equivariantModule(R^1/stable, G)
assert(gradedCharacters koszulHomology(2, ideal vars R, E) === gradedCharacters Tor_2(E, coker vars R))
///

-- An isotypic part is the image of the projector that sums over the group.
TEST ///
fails = f -> try (f(); false) else true
R = QQ[a..d]
E = equivariantModule(ideal apply(subsets(gens R, 2), product), {{1, 2, 3, 0}, {1, 0, 2, 3}})
-- The characters of S4, by the numbers of points that an element and its square fix.
fixed = s -> (number(toList(0..3), k -> s#k == k), number(toList(0..3), k -> s#(s#k) == k))
formulas = hashTable {"[3,1]" => (p, q) -> p - 1, "[2,1,1]" => (p, q) -> ((p - 1)^2 - q + 1) // 2,
    "[2,2]" => (p, q) -> (p^2 + q) // 2 - 2*p}
forms = super basis(4, module E)
for name in keys formulas do assert(image isotypicComponent(E, 4, name)
    == image sum(permutations 4, s -> (formulas#name fixed s) * map(R^1, , sub(forms, (vars R)_s))))
assert(numColumns isotypicComponent(E, 2, {1, 1, 1, 1}) == 0 and fails(() -> isotypicComponent(E, 2, {2, 1})))

-- For a cyclic group the parts are the eigenspaces, and each has the name that the decomposition gives it.
for kk in {ZZ/7, GF 4, toField(QQ[w]/(w^2 + w + 1))} do (
    S := kk[u, v, t];
    V := equivariantModule(S, {{1, 2, 0}});
    parts := apply({"1a", "1b", "1c"}, name -> isotypicComponent(V, 1, name));
    assert(sum(parts, ideal) == ideal vars S);
    for k to 2 do assert((gradedDecomposition(ideal parts#k, {{1, 2, 0}}, 1))#{1} === tally {{"1a", "1b", "1c"}#k}))
S = (toField(QQ[i]/(i^2 + 1)))[u, v]
V = equivariantModule(S, {matrix {{v, -u}}, matrix {{i*u, -i*v}}})
assert(set first entries isotypicComponent(V, 4, "1a") === set {u^4 + v^4, u^2 * v^2})
assert fails(() -> isotypicComponent(equivariantModule(R, {{1, 2, 0, 3}}), 1, "1b"))
///

-- Actions on subscripts and on the source of a map.
TEST ///
fails = f -> try (f(); false) else true
linearForms = (R, G) -> (gradedDecomposition(R, G, 1))#{1}
R = QQ[x_(1,1)..x_(2,3)]
assert(linearForms(R, subscriptAction(R, 0) | subscriptAction(R, 1))
    === tally {"[2]x[3]", "[2]x[2,1]", "[1,1]x[3]", "[1,1]x[2,1]"})
assert(fails(() -> subscriptAction R) and fails(() -> subscriptAction(R, 2)) and fails(() -> subscriptAction(QQ[t])))
for subscript in {toSequence, toList, set} do (
    S := QQ[apply(subsets(4, 2), pair -> p_(subscript pair))];
    assert((gradedCharacters(S, subscriptAction S, 1))#{1} == {0, 2}))
S = QQ[apply(subsets(4, 2), pair -> p_(toSequence pair))]
assert(linearForms(S, subscriptAction(S, SkewSymmetric => true)) === tally {"[3,1]", "[2,1,1]"})

-- The Pluecker coordinates change as the minors do.
A = QQ[y_(0,0)..y_(1,3)]
f = map(A, S, exteriorPower(2, transpose genericMatrix(A, 4, 2)))
assert(inducedAction(f, subscriptAction(A, 1)) / matrix / entries == subscriptAction(S, SkewSymmetric => true) / matrix / entries)

B = QQ[u, v]
G = {map(B, B, {v, -u - v}), map(B, B, {v, u})}
for f in {map(B, QQ[a, b, c], {u^2, u*v, v^2}), map(B, QQ[a, b, c], {u, v, u + v})} do
    scan(G, inducedAction(f, G), (g, h) -> assert(entries matrix(g * f) == entries matrix(f * h)))
assert(fails(() -> inducedAction(map(B, QQ[a, b], {u^2, v^2}), G)) and fails(() -> inducedAction(map(B, QQ[a, b, c], {u, u, v}), G)))

if isGlobalSymbol "Permutations" or fileExists(Core#"source directory" | "../Permutations.m2") then (
    asPermutation := value (needsPackage "Permutations").Dictionary#"permutation";
    assert(bettiCharacters(ideal(A_0^2, A_1, A_2, 2*A_3 - A_4), {asPermutation {1, 3, 2}})
        === bettiCharacters(ideal(A_0^2, A_1, A_2, 2*A_3 - A_4), {{0, 2, 1, 3, 4, 5, 6, 7}}));
    assert(gradedCharacters(B, {asPermutation {2, 1, 3}}, 2) === gradedCharacters(B, {{1, 0}}, 2));
    assert fails(() -> gradedCharacters(B, {asPermutation {3, 1, 2}}, 2)))
///

-- Arithmetic of answers, parts of a table, and padded partitions.
TEST ///
fails = f -> try (f(); false) else true
points = n -> (R := QQ[x_1..x_n]; equivariantModule(R^1/ideal apply(subsets(gens R, 2), product), subscriptAction R))
E = points 4
T = equivariantBetti E
assert(betti(T + T) == betti T ++ betti T and betti(T ** T) == betti T ** betti T and betti dual T == dual betti T)
assert((T ** {1, 1, 1, 1})#(3, {4}) === tally {"[3,1]"} and value toExternalString T + T == T + T)
assert(keys equivariantBetti(E, Degrees => {2, 7}) === {(1, {2})} and #bettiCharacters(E, Degrees => 3..4) == 2)

-- The quadrics are the pairs of letters, for every n from 4 on.
quadrics = n -> paddedPartitions equivariantBetti(points n, Degrees => 2)
assert((quadrics 4)#(1, {2}) === tally {"[][n]", "[1][n]", "[2][n]"} and quadrics 4 == quadrics 5 and quadrics 3 != quadrics 4)
assert(multiplicityOf(quadrics 5, (1, 2), {2}) == 1)
assert(fails(() -> T + equivariantBetti points 3) and fails(() -> T + gradedDecomposition(E, 1)))
assert(take(unstack net gradedDecomposition(E, 0..1), {2, 5})
    == {"degree |  irreducibles", "-------+--------------", "     0 |  [4]", "     1 |  [4] + [3,1]"})

-- Letters mean the same for all equivariant modules, and are not mixed with those of a bare list of matrices.
R = (ZZ/7)[u, v, w]
G = {{1, 2, 0}}
twisted = c -> gradedDecomposition(equivariantModule(coker vars R, G) ** {c})
assert(twisted 2 != twisted 4 and dual twisted 2 == twisted 4 and twisted 2 ** twisted 2 == twisted 4)
assert fails(() -> twisted 2 + gradedDecomposition(coker vars R ** R^{1}, G, {matrix {{4}}}))
///
