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

-- Components have the characters that count fixed monomials, in any grading and over quotient rings.
TEST ///
rational = H -> applyValues(hashTable H, row -> row / (c -> c_QQ))
R = QQ[x, y, z]
G = {matrix {{y, z, x}}, matrix {{y, x, z}}, vars R}
I = ideal(x*y, x*z, y*z)
assert(gradedCharacters(R, G, 0..3) === rational {{0} => {1,1,1}, {1} => {0,1,3}, {2} => {0,2,6}, {3} => {1,2,10}})
assert(gradedCharacters(I, G, {1, 3}) === rational {{1} => {0,0,0}, {3} => {1,1,7}})
assert(gradedCharacters(I/I^2, G, 4) === rational {{4} => {0,0,6}})
assert(gradedCharacters(comodule I, G, {matrix {{1}}, matrix {{-1}}, matrix {{1}}}, 5) === rational {{5} => {0,-1,3}})
assert(#gradedCharacters(R, G, {}) == 0)
Q = R/I
assert(gradedCharacters(Q, G, 5) === rational {{5} => {0,1,3}})
assert(gradedCharacters(ideal(x^2, y^2, z^2), {map(Q, Q, {y, x, z})}, 1..2) === rational {{1} => {0}, {2} => {1}})
S = QQ[a, b, c, Degrees => {{1,0}, {1,0}, {0,1}}]
assert(gradedCharacters(S, {matrix {{b, a, -c}}}, {2,1}) === rational {{2,1} => {-1}})
///

-- The matrices on a component satisfy their definition, with the signs of an exterior algebra, with
-- generators in degrees of both parities, and with polynomial entries in the module actions.
TEST ///
needsPackage "BettiCharacters"
checkComponents = (M, G, P) -> for d to 4 do (
    vectors := gens image basis(d, M);
    if (options BettiCharacters).Version != "2.0" then vectors = rsort vectors;
    A := action(M, G, P);
    for k to #G - 1 do (
        X := (fastActors(A, d))#k;
        assert((P#k * sub(vectors, G#k) - map(target P#k, , vectors * X)) % map(target P#k, , relations M) == 0);
        assert((gradedCharacters(M, G, P, d))#{d}#k == trace X)))
-- BettiCharacters 2.0 makes no action on an exterior algebra.
for skew in if (options BettiCharacters).Version == "2.0" then {false} else {true, false, {0, 1}} do (
    E = QQ[a, b, c, d', SkewCommutative => skew];
    F = E^{0, -1, -1};
    G = {matrix {{b, a, d', c}}};
    P = {map(F, F, {{1, a - b, a + c}, {0, 0, 1}, {0, 1, 0}})};
    orbit = m -> (for k to 3 do m = mingens image(m | map(F, , P#0 * sub(m, G#0))); m);
    rels = orbit map(F, , {{a*b + a*c}, {c - a}, {b}}) | orbit map(F, , {{a*c*d'}, {b*c}, {a*b}});
    checkComponents(F, G, P);
    checkComponents(coker rels, G, P);
    checkComponents(image rels, G, P);
    checkComponents(subquotient(orbit map(F, , {{0}, {a}, {c}}), rels), G, P))
///

-- The paper's ideal decomposes as the paper says, from two generators, and prints as a Betti table.
TEST ///
R = QQ[x_1..x_4]
B = equivariantBetti(module ideal apply(subsets(gens R, 2), product), {(vars R)_{1,2,3,0}, (vars R)_{1,0,2,3}})
assert(hashTable pairs B === hashTable {(0, {2}) => tally {"[4]", "[3,1]", "[2,2]"},
    (1, {3}) => tally {"[3,1]", "[2,2]", "[2,1,1]"}, (2, {4}) => tally {"[2,1,1]"}})
assert(unstack net B === {
    "Group S4 of order 24",
    "",
    "  |        0          1        2",
    "--+-----------------------------",
    "2 |      [4]      [3,1]  [2,1,1]",
    "  |  + [3,1]    + [2,2]",
    "  |  + [2,2]  + [2,1,1]"})
assert(match("S_\\{4\\}\\\\text\\{ of order \\}24", texMath B))
assert(match("& \\{\\[2,1,1\\]\\}\n", texMath B))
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

-- fastCharacter and fastActors agree with BettiCharacters, and leave its actions usable.
TEST ///
needsPackage "BettiCharacters"
agree = (a, b) -> if (options BettiCharacters).Version == "2.0" then a === b else a == b
for kk in {QQ, ZZ/101, GF 25, toField(QQ[w]/(w^2 + 1))} do (
    R = kk[a..e];
    I = ideal(a*b, b*c, c*d, d*e, e*a);
    G = {vars R, matrix {{b, c, d, e, a}}, matrix {{a, e, d, c, b}}};
    C = res I;
    for A in {action(C, G), action(C[2], G, toList(3 : id_(R^1)), 1)} do (
        fast := fastCharacter A;
        assert agree(fast, character A);
        assert agree(fast, fastCharacter A);
        for i in {1, 7} do assert agree(fastCharacter(A, i), character(A, i)));
    A = action(C, G);
    for i from 1 to 4 do for k to 2 do
        assert(C.dd_i * (fastActors(A, i))#k - (fastActors(A, i - 1))#k * sub(C.dd_i, G#k) == 0);
    assert(fastActors(A, 2) == actors(A, 2));
    for M in {R, I, R/I, I/I^2} do (
        B := action(M, G);
        assert agree(fastCharacter(B, 0, 3), character(B, 0, 3));
        for n to 3 do assert(agree(fastCharacter(B, n), character(B, n)) and fastActors(B, {n}) == actors(B, {n}))))
///

-- Where the group moves degrees, bettiCharacters adds over orbits, and fastCharacter follows the action.
TEST ///
needsPackage "BettiCharacters"
R = QQ[x, y, z, Degrees => entries id_(ZZ^3)]
(C, G) = (res ideal(x^2, y^2, z^2), {matrix {{y, z, x}}, matrix {{y, x, z}}, vars R})
assert((bettiCharacters(C, G))#(2, {2,2,0}) == {0, -1, 3})
if BettiCharacters.Dictionary#?"Semidirect" then (
    option := BettiCharacters.Dictionary#"Semidirect" => {uniquePermutations, rsort};
    assert(fastCharacter action(C, G, option) == character action(C, G, option));
    for H in {G, {G#1}} do (
        A := action(R, H, option);
        assert(fastCharacter(A, {0,2,1}) == character(A, {0,2,1}));
        assert(fastActors(A, {0,2,1}) == actors(A, {0,2,1}))))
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
