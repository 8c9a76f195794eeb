-- The example of Galetto's paper has the table that the paper prints.
TEST ///
R = QQ[x_1..x_4]
I = ideal(x_1*x_2, x_1*x_3, x_2*x_3, x_1*x_4, x_2*x_4, x_3*x_4)
G = apply({{1,2,3,0}, {1,2,0,3}, {1,0,3,2}, {1,0,2,3}, {0,1,2,3}}, s -> (vars R)_s)
paper = hashTable {(0, {2}) => {0,0,2,2,6}, (1, {3}) => {0,-1,0,0,8}, (2, {4}) => {1,0,-1,-1,3}}
paper = applyValues(paper, row -> row / (c -> c_QQ))
P = apply(G, g -> sub(gens I, g) // gens I)
assert(bettiCharacters(module I, G) === paper)
assert(bettiCharacters(module I, G, P) === paper)
assert(bettiCharacters(coker syz gens I, G, P, 0) === paper)

shifted = hashTable append(pairs applyKeys(paper, (i, d) -> (i + 1, d)), (0, {0}) => toList(5 : 1_QQ))
for X in {I, monomialIdeal I, comodule I, res I} do assert(bettiCharacters(X, G) === shifted)
assert(bettiCharacters(I, apply(G, g -> map(R, R, g))) === shifted)
assert(bettiCharacters(I, apply(G, g -> lift(jacobian g, QQ))) === shifted)
assert(bettiCharacters(R/I, G) === shifted)
///

-- A complex may start in any homological degree, and may be a single free module or zero.
TEST ///
R = QQ[x, y]
C = res ideal(x, y)
G = {map(R, R, {y, x})}
koszulFrom = start -> hashTable {(start, {0}) => {1_QQ}, (start + 1, {1}) => {0_QQ}, (start + 2, {2}) => {-1_QQ}}
for start in {-5, 3} do (
    assert(bettiCharacters(C[-start], G) === koszulFrom start);
    assert(bettiCharacters(C[-start], G, {matrix {{-1}}}, start + 2) === koszulFrom start))
assert(bettiCharacters(R^{2:-3}, G, {matrix {{1, 1}, {0, -2}}}) === hashTable {(0, {3}) => {-1_QQ}})
assert(#bettiCharacters(R^0, G) == 0)
assert(#bettiCharacters(ideal 1_R, G) == 0)
///

-- Module actions refer to the user's generators, also where `res` would drop or reorder them.
TEST ///
R = QQ[x, y]
G = {map(R, R, {y, x})}
expected = hashTable {(0, {1}) => {0_QQ}, (1, {2}) => {-1_QQ}}
M = image matrix {{x + y, x, y}}
assert(bettiCharacters(M, G, {matrix {{1,0,0}, {0,0,1}, {0,1,0}}}) === expected)
assert(bettiCharacters(M, G) === expected)
assert(bettiCharacters(module ideal(x - y), G) === hashTable {(0, {1}) => {-1_QQ}})
N = coker map(R^{-2, 0}, , {{x + y, 0}, {0, x*y}})
assert(bettiCharacters(N, G, {matrix {{-1, 0}, {0, 1}}})
    === hashTable {(0, {2}) => {-1_QQ}, (1, {3}) => {-1_QQ}, (0, {0}) => {1_QQ}, (1, {2}) => {1_QQ}})
///

-- A module is sent as it is: Macaulay2 computes neither a resolution nor a Gröbner basis of it.
TEST ///
R = QQ[a..d]
G = {{1, 2, 3, 0}, {1, 0, 2, 3}}
M = coker matrix {apply(subsets(gens R, 2), product)}
whole = bettiCharacters(M, G)
assert not any(keys M.cache | keys (relations M).cache, key -> match("(?i)res|groebner|gb", toString class key | toString key))
assert(whole === bettiCharacters(res M, G))
for n to 4 do assert(bettiCharacters(M, G, LengthLimit => n) === hashTable select(pairs whole, (key, row) -> key#0 <= n))
assert(betti equivariantBetti(M, G, LengthLimit => 1) == betti presentation M)

-- Matrices in a later homological degree are in the basis of `res`.
assert(bettiCharacters(ideal vars R, G, {matrix {{-1}}, matrix {{-1}}}, 4) === bettiCharacters(ideal vars R, G))
///

-- A redundant generator does no harm where the group moves the heft.
TEST ///
R = QQ[x, y, Degrees => {{2,0}, {0,1}}]
expected = hashTable {(0, {2,0}) => {0_QQ}, (1, {2,1}) => {-1_QQ}}
M = module ideal(x, y, x^2)
assert(bettiCharacters(M, {{1, 0}}) === expected)
assert(bettiCharacters(M, {{1, 0}}, {matrix {{0, 1, 0}, {1, 0, y}, {0, 0, 0}}}) === expected)
///

-- The residue field of a node has Tate's resolution, and that of an exterior algebra the divided powers.
TEST ///
Q = QQ[x, y]/(x*y)
G = {map(Q, Q, {y, x}), map(Q, Q, {-x, y})}
-- The series (1 - t^2)/(1 - t^2) for the swap, and (1 - t^2)/(1 + t^2) for the reflection.
tate = hashTable apply({{1, 1}, {0, 0}, {0, -2}, {0, 0}, {0, 2}}, toList(0..4), (row, i) -> (i, {i}) => row / (c -> c_QQ))
assert(bettiCharacters(coker vars Q, G, LengthLimit => 4) === tate)
assert(bettiCharacters(res(coker vars Q, LengthLimit => 5), G, LengthLimit => 4) === tate)

E = QQ[a, b, c, SkewCommutative => true]
G = {{1, 2, 0}, {1, 0, 2}}
symmetric = applyKeys(gradedCharacters(QQ[u, v, w], G, 0..3), d -> (d#0, d))
assert(bettiCharacters(coker vars E, G, LengthLimit => 3) === symmetric)
assert(bettiCharacters(res(coker vars E, LengthLimit => 4), G, LengthLimit => 3) === symmetric)
///

-- Over an exterior algebra the signs agree with Macaulay2's own resolution, for generators of both parities.
TEST ///
E = QQ[a, b, c, d, SkewCommutative => true]
F = E^{0, -1, -1}
(G, P) = ({matrix {{b, a, d, c}}}, {map(F, F, {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}})})
m = map(F, , {{a*b + a*c}, {c - a}, {b}})
M = coker(m | map(F, , P#0 * sub(m, G#0)))
C = res(M, LengthLimit => 4)
assert(bettiCharacters(M, G, P, LengthLimit => 3) === bettiCharacters(C, G, P, LengthLimit => 3))
dimensions = bettiCharacters(M, {vars E}, LengthLimit => 3)
assert all(pairs dimensions, (key, row) -> row#0 == number(degrees C_(key#0), e -> e == key#1))
///

-- For a Cohen-Macaulay module of codimension c, Tor_i of Ext^c is dual to Tor_(c-i) of the module.
TEST ///
checkDuality = (c, M, G, P) -> (
    (E, natural) := if P === null then equivariantExt(c, M, G) else equivariantExt(c, M, G, P);
    assert(betti res E == betti res prune Ext^c(M, (ring M)^1));
    -- Each list of elements has the inverse of element k in place -1-k.
    ofM := if P === null then bettiCharacters(M, G) else bettiCharacters(M, G, P);
    assert(bettiCharacters(E, G, natural) === applyPairs(ofM, (key, row) -> ((c - key#0, -key#1), reverse row))))
R = (ZZ/7)[x, y, z]
G = {matrix {{2*y, z, x}}, matrix {{y, x, z}}, matrix {{z, 4*x, y}}}
I = ideal(x*y, x*z, y*z)
checkDuality(2, comodule I, G, null)
checkDuality(2, comodule(I + ideal(x^2*y)), G, {matrix {{3}}, matrix {{-1}}, matrix {{5}}})
checkDuality(3, comodule (ideal vars R)^2, G, null)
checkDuality(3, (ideal vars R)/(ideal vars R)^3, G, null)
checkDuality(0, R^{1, 0}, {G#1}, {matrix {{1, x - y}, {0, 1}}})
checkDuality(0, image matrix {{x*y*z, x^2*y*z}}, G, null)
for i in {-1, 0, 1, 3, 9} do assert(first equivariantExt(i, I, G) == 0)

-- Over a hypersurface, Ext^1 of the residue field is spanned by the class that takes x to x and y to -y.
Q = QQ[u, v]/(u*v)
(E, natural) = equivariantExt(1, coker vars Q, {{1, 0}})
assert(gradedCharacters(E, {{1, 0}}, natural) === hashTable {{0} => {-1_QQ}})
///
