TEST /// -- a table of BettiCharacters gives the multiplicities that its own decomposition gives
needsPackage "BettiCharacters"
R = QQ[a..d]
T = try symmetricGroupTable(4, QQ) else symmetricGroupTable R
I = ideal apply(subsets(gens R, 2), product)
B = equivariantBetti(I, symmetricGroupActors R, GroupName => T)
assert(B#(2, {3}) === tally {"(3,1)", "(2^2)", "(2,1^2)"})
assert((groupTable B)#"order" == 24 and match("mathrm", texMath B))
///

TEST /// -- a generator of the field that is a root of unity keeps its meaning
needsPackage "BettiCharacters"
kk = toField(QQ[w]/(w^2 + w + 1))
R = kk[x]
values' = matrix {{1, 1, 1}, {1, w, w^2}, {1, w^2, w}}
T = try characterTable({1, 1, 1}, values', kk, {1, 3, 2}) else characterTable({1, 1, 1}, values', R, {1, 3, 2})
linear = k -> first keys (gradedDecomposition(R, apply({0, k, 2*k}, e -> matrix {{w^e * x}}), 1, GroupName => T))#{1}
assert(last linear 1 == "1" and last linear 2 == "2")
///

TEST /// -- the user's own table, and the names of other families
R = QQ[x, y]
G = {matrix {{y, x}}}
classes = {hashTable {"size" => 1, "representative" => "id"}, hashTable {"size" => 1, "representative" => "g1"}}
own = odd -> hashTable {"classes" => classes, "irreducibles" => {"even" => {1, 1}, "odd" => odd}}
assert((gradedDecomposition(R, G, 2, GroupName => own {1, -1}))#{2} === tally {"even", "even", "odd"})
assert(try (gradedDecomposition(R, G, 2, GroupName => own {1, 0}); false) else true)
S = QQ[a..e]
F = gradedDecomposition(S, {{1, 2, 3, 4, 0}, {1, 2, 0, 3, 4}}, 3, GroupName => "A5")
assert(multiplicityOf(F, 3, "[3,1,1]+") == 1 and multiplicityOf(F, 3, {4, 1}) == 4 and match("\\^\\{\\+\\}", texMath F))
assert match("\\[3,1,1\\]\\+", toString net F)
///
