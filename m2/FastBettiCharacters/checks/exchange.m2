-- Over every kind of field, the Koszul complex of g has the coefficients of det(1 + t g) as its character,
-- whichever way the matrices are written.
TEST ///
debug FastBettiCharacters
needsPackage "Complexes"
K = toField(QQ[w]/(w^2 + w + 1))
L = GF 9
fields = {QQ, ZZ/2, ZZ/32003, ZZ/(2^61 - 1), GF 7, L, GF(2, 20), GF(ZZ/3[c]/(c^2 + 1)), K,
    toField(QQ[i, s]/(i^2 + 1, s^2 - 2)), toField(K[r]/(r^3 - 2)), toField(ZZ/5[u]/(u^2 - 2)),
    toField(L[b]/(b^2 - L_0)), toField((F = GF 4)[e]/(e^2 + e + F_0)),
    frac(QQ[t]), frac(ZZ[t]), frac(ZZ/7[t, u])}
checkKoszul = kk -> for some in subsets towerVariables kk do (
    R := kk(monoid [symbol x, symbol y]);
    theta := sum(some, c -> promote(c, kk)) + (10^12 + 1)_kk;
    if member(QQ, ringTower kk) then theta = (2/3) * theta;
    C := complex {vars R, map(source vars R, , {{-R_1}, {R_0}})};
    assert(bettiCharacters(C, {matrix(kk, {{theta^2, theta}, {1, 0}})})
        === hashTable {(0, {0}) => {1_kk}, (1, {1}) => {theta^2 * 1_kk}, (2, {2}) => {-theta * 1_kk}}))
assert(enginePrinter =!= null)
scan(fields, checkKoszul)
printer = enginePrinter
(symbol enginePrinter) <- null
scan(fields, checkKoszul)
(symbol enginePrinter) <- printer
///

-- The two writers give the same answer on matrices with many rows, zero entries and long coefficients.
TEST ///
debug FastBettiCharacters
kk = toField(QQ[w]/(w^2 + w + 1))
R = kk[a..f]
change = map(R, R, {a + (1/7)*w*b, b, c - 10^30*a, d, e, f})
back = map(R, R, {a - (1/7)*w*b, b, c + 10^30*(a - (1/7)*w*b), d, e, f})
I = ideal apply(subsets(gens R, 2), product)
G = {map(R, R, {b, w*c, a, d, f, e}), map(R, R, {b, a, c, d, e, f})}
(expected, C, H) = (bettiCharacters(I, G), res change I, apply(G, g -> change * g * back))
assert(bettiCharacters(C, H) === expected)
printer = enginePrinter
(symbol enginePrinter) <- null
assert(bettiCharacters(C, H) === expected)
(symbol enginePrinter) <- printer
///

-- Matrices with many rows arrive whole, whatever the ring. In the Koszul complex on five powers x^d, a cycle of
-- the variables has the traces of the exterior powers of its permutation matrix: 1, 0, 0, 0, 0, 1.
TEST ///
needsPackage "Complexes"
checkCycle = (R, d) -> (
    kk := coefficientRing R;
    c := 1_kk + sum(generators kk);
    C := complex for i from 1 to 5 list c * koszul(i, matrix {apply(gens R, v -> v^d)});
    assert(bettiCharacters(C, {matrix {rotate(1, gens R)}})
        === hashTable for i to 5 list (i, {i * d}) => {if i % 5 == 0 then 1_kk else 0_kk}))
K = toField(QQ[zz]/(zz^2 + zz + 1))
rings = {QQ(monoid [x, y, z, u, v]), QQ(monoid [x_1, x_11, x_(1,1), x_{1,1}, x']), QQ(monoid [x, x2, x12, y, xy]),
    (ZZ/3)(monoid [x1, x12, α, y, y']), K(monoid [x, y, z, u, v]), K(monoid [p, q, r, s, t]),
    (GF 27)(monoid [x, y, z, u, v]), (GF 4)(monoid [symbol a, b, c, e, f])}
for R in rings do for d in {1, 2, 16, 300, 70000} do checkCycle(R, d)
checkCycle(QQ(monoid [x, y, z, u, v, MonomialSize => 8]), 20)
checkCycle(QQ(monoid [x, y, z, u, v, MonomialOrder => {Lex => 2, MonomialSize => 16, GRevLex => 3}]), 3000)
E = QQ[x, y, SkewCommutative => true]
assert(gradedCharacters(E^10, {matrix {{y, x}}}, {id_(E^10)}, 2) === hashTable {{2} => {-10_QQ}})
///

-- No name of the session matters, and none is changed or made.
TEST ///
checkSwap = R -> (
    kk := coefficientRing R;
    assert(bettiCharacters(ideal vars R, {matrix {reverse gens R}})
        === hashTable {(0, {0}) => {1_kk}, (1, {1}) => {0_kk}, (2, {2}) => {-1_kk}}))
rings = apply({{p_1, p_0}, {y_(1,2), y_(-1)}, {z_{0,1}, z_(symbol t)}, {symbol R, symbol kk}, {symbol end', symbol c0},
    {local res, local map}, {symbol w', symbol α}, {symbol v, v_1}, {symbol o1, symbol i2}},
    names -> QQ(monoid [names]))
rings = rings | {(GF 4)(monoid [symbol a, symbol b])}
(p, y, a, R, kk) = (1, 2, 3, 4, 5)
before = keys User#"private dictionary"
scan(rings, checkSwap)
assert((p, y, a, R, kk) === (1, 2, 3, 4, 5))
assert(set keys User#"private dictionary" === set before)
///

-- Macaulay2 loads a saved problem again, with its field, its degrees and its homological degrees.
TEST ///
file = temporaryFileName()
for field in {QQ, ZZ/(2^61 - 1), GF(ZZ/3[c]/(c^2 + 1)), toField(QQ[i, s]/(i^2 + 1, s^2 - 2)), frac(QQ[t])} do (
    S := field(monoid [y_1, y_2, z, Degrees => {{1,0}, {1,0}, {0,2}}]);
    theta := 10^15 + 1 + sum(generators(field, CoefficientRing => ZZ), c -> promote(c, field));
    C := (res(comodule ideal(S_0^2 + theta * S_1^2, S_0 * S_2, S_1 * S_2) ** S^{{1, -4}}))[-2];
    G := {matrix {{-S_0, S_1, theta * S_2}}};
    saveProblem(file, C, G, {matrix {{-1}}}, 2);
    load file;
    assert(degrees R == degrees S and char R == char S and value "moduleActionsAt" == 2);
    for k from 3 to 5 do (
        d := (value "differentials").dd_k;
        assert(degrees d == degrees C.dd_k);
        assert(toString entries d == toString entries C.dd_k));
    assert(toString pairs bettiCharacters(value "differentials", value "ringActions", value "moduleActions")
        == toString pairs bettiCharacters(C, G, {matrix {{-1}}})))
removeFile file
///

-- Macaulay2 loads a saved module again, with its actions.
TEST ///
file = temporaryFileName()
S = (ZZ/5)(monoid [u, v])
(G, P) = ({{1, 0}}, {matrix {{0, -1}, {-1, 0}}})
for M in {image vars S, (ideal vars S)/(ideal vars S)^3, coker matrix {{S_0}, {S_1}}} do (
    saveModule(file, M, G, P);
    assert not match("differentials", get file);
    load file;
    actions := value if M.?generators then "generatorActions" else "moduleActions";
    assert(toString pairs bettiCharacters(value "inputModule", value "ringActions", actions)
        == toString pairs bettiCharacters(M, G, P)))
removeFile file
///
