-- The paper's ideal decomposes as the paper says, from two generators, and prints as a Betti table.
TEST ///
R = QQ[x_1..x_4]
B = equivariantBetti(module ideal apply(subsets(gens R, 2), product), {(vars R)_{1,2,3,0}, (vars R)_{1,0,2,3}})
assert(hashTable pairs B === hashTable {(0, {2}) => tally {"[4]", "[3,1]", "[2,2]"},
    (1, {3}) => tally {"[3,1]", "[2,2]", "[2,1,1]"}, (2, {4}) => tally {"[2,1,1]"}})
assert(unstack net B === {
    "Group S4 of order 24",
    "",
    "      |        0          1        2",
    "total |        6          8        3",
    "------+-----------------------------",
    "    2 |      [4]      [3,1]  [2,1,1]",
    "      |  + [3,1]    + [2,2]",
    "      |  + [2,2]  + [2,1,1]"})
///

-- Subscripts name the factors of a product, and a wide table stays within the width of the page.
TEST ///
R = QQ[x_(1,1)..x_(3,4)]
X = transpose genericMatrix(R, 4, 3)
G = apply({X^{1,2,0}, X^{1,0,2}, X_{1,2,3,0}, X_{1,0,2,3}}, Y -> matrix {flatten entries Y})
printWidth = 80
B = equivariantBetti(minors(2, X), G)
-- The minors span the product of the second exterior powers of the two permutation representations.
assert(B#(1, {2}) === tally {"[2,1]x[3,1]", "[2,1]x[2,1,1]", "[1,1,1]x[3,1]", "[1,1,1]x[2,1,1]"})
assert(width net B <= 80 - #"o10 = ")
assert(#select("\\[[0-9,]+\\]x", toString net B) == sum(values B, irreducibles -> #irreducibles))

S = QQ[a, b, c, Degrees => {{1,0}, {1,0}, {0,1}}]
assert(drop(unstack net equivariantBetti(ideal(a*c, b*c), {matrix {{b, a, c}}}), 4)
    === {"(0,{0, 0}) |  [2]", "(1,{1, 1}) |  [2] + [1,1]", "(2,{2, 1}) |  [1,1]"})
///

-- An irreducible is found by its name or its partitions, and one that does not exist is an error.
TEST ///
fails = f -> try (f(); false) else true
R = QQ[x, y, z]
T = equivariantBetti(ideal(x*y, x*z, y*z), {{1, 2, 0}, {1, 0, 2}})
for name in {"[2,1]", "[2, 1]", {2, 1}, (2, 1, 0), new Partition from {2, 1}} do
    assert(apply({(2, 3), (2, {3}), (0, 0), (7, 7)}, key -> multiplicityOf(T, key, name)) == {1, 1, 0, 0})
for name in {{2, 2}, {1, 2}, "2a", 3} do assert fails(() -> multiplicityOf(T, (2, 3), name))
for key in {3, (2, {3, 0})} do assert fails(() -> multiplicityOf(T, key, {3}))
assert(multiplicityOf(gradedDecomposition(R, {{1, 2, 0}, {1, 0, 2}}, 2), 2, {3}) == 2)

signed = gradedDecomposition(R, {{1, 2, 0}, {1, 0, 2}, matrix {{-x, y, z}}}, 1)
assert(multiplicityOf(signed, 1, {{2}, {1}}) == 1 and multiplicityOf(signed, 1, {{3}, {}}) == 0)
S = QQ[a_(1,1)..a_(2,3)]
both = gradedDecomposition(S, {{3, 4, 5, 0, 1, 2}, {1, 2, 0, 4, 5, 3}, {1, 0, 2, 4, 3, 5}}, 1)
assert(multiplicityOf(both, 1, {{1, 1}, {2, 1}}) == 1 and multiplicityOf(both, 1, {{2}, {1, 1, 1}}) == 0)
///

-- The plain Betti table is that of `res`, also where the group moves degrees, and also after saving.
TEST ///
G = {{1, 2, 0}, {1, 0, 2}}
for degs in {{1, 1, 1}, {3:{1, 2}}, entries id_(ZZ^3)} do (
    R := QQ[x, y, z, Degrees => degs];
    for M in {comodule ideal(x^2*y, x*y^2, x^2*z, x*z^2, y^2*z, y*z^2), module ideal(x, y, z), R^{degree x + degree(y*z)}} do (
        T := equivariantBetti(M, G);
        saved := value toExternalString T;
        assert(betti T === betti res M and betti saved === betti T);
        assert(saved === T and net saved == net T)))
T = equivariantBetti(ideal(x, y, z), G)
assert(multiplicityOf(T, (2, {0, 1, 1}), {1, 1, 1}) == 1)
///

-- Tables are compared by their entries, and say when they rest on the default module action.
TEST ///
R = QQ[x, y, z]
(I, G) = (ideal(x*y, x*z, y*z), {{1, 2, 0}, {1, 0, 2}})
T = equivariantBetti(I, G)
assert(T === equivariantBetti(res I, {{0, 2, 1}, {1, 0, 2}}))
assert(T == equivariantBetti(comodule I, G) and T != equivariantBetti(comodule I, G, {matrix {{1}}, matrix {{-1}}}))
hasNote = T -> match("taken to fix", toString net T)
assert(hasNote equivariantBetti(R^2, G) and hasNote gradedDecomposition(Ext^3(coker vars R, R), G))
assert not (hasNote T or hasNote equivariantBetti(module I, G) or hasNote equivariantBetti(R^{1}, G, {id_(R^1), -id_(R^1)}))
///

-- The group's table is that of S3, in permutation coordinates and on the plane.
TEST ///
R = QQ[x, y, z]
G = {{1, 2, 0}, {1, 0, 2}}
S = QQ[u, v]
H = {matrix {{-u, u + v}}, matrix {{u + v, -v}}}
for X in {groupTable(R, G), groupTable equivariantBetti(ideal vars R, G), groupTable(S, H, GroupName => "S3"),
    groupTable gradedDecomposition(S, H, 1, GroupName => "S3")} do (
    assert(X#"name" == "S3" and X#"order" == 6);
    assert(sort apply(X#"classes", X#"irreducibles"#"[2,1]", (c, chi) -> (c#"order", c#"size", chi))
        === {(1, 1, 2), (2, 3, 0), (3, 2, -1)}))
assert((gradedDecomposition(S, H, 1, GroupName => "S3"))#{1} === tally {"[2,1]"})
unnamed = gradedDecomposition(S, H, 1)
assert(match("isomorphic to S3: GroupName", toString net unnamed) and not match("GroupName", texMath unnamed))
///

-- With no elements the group is trivial, and every function gives dimensions.
TEST ///
R = QQ[x, y, z]
I = ideal(x*y, z^2)
for X in {I, res I, module I} do (
    plain := betti if instance(X, Module) then res X else res I;
    assert(betti equivariantBetti(X, {}) === plain and betti equivariantBetti(X, {}, {}) === plain);
    assert(bettiCharacters(X, {}) === applyPairs(hashTable pairs plain, (key, n) -> (take(key, 2), {}))))
assert(gradedCharacters(R, {}, 2) === hashTable {{2} => {}})
assert(multiplicityOf(gradedDecomposition(comodule I, {}, 3), 3, "1a") == hilbertFunction(3, I))
assert(value numerator (isotypicHilbertSeries(ideal(x^2, y, z), {}))#"1a" == 1 + (degreesRing R)_0)
assert((groupTable(R, {}))#"order" == 1)
(E, P) = equivariantExt(3, ideal vars R, {})
assert(P === {} and (gradedDecomposition(E, {}, P))#{-3} === tally {"1a"})
///
