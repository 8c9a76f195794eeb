-- fastCharacter and fastActors agree with BettiCharacters, and leave its actions usable.
TEST ///
debug FastBettiCharacters
needsPackage "BettiCharacters"
agree = (a, b) -> if isEarlyVersion then a === b else a == b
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

-- A homological degree in which all values are zero is kept or left out as BettiCharacters does it.
TEST ///
debug FastBettiCharacters
needsPackage "BettiCharacters"
agree = (a, b) -> if isEarlyVersion then a === b else a == b
R = QQ[x, y]
(I, G) = (ideal(x, y), {matrix {{y, x}}})
(A, B) = (action(res I, G), action(I, G))
assert(agree(fastCharacter A, character A) and agree(fastCharacter(A, 1), character(A, 1)))
for range in {(0, 1), (1, 1), (1, 2), (1, 3)} do assert agree(fastCharacter prepend(B, range), character prepend(B, range))
assert(fastActors action(res I, G, {matrix {{-1_R}}}, 2) == {-id_((res I)_2)})
assert(fastActors B == {id_(R^1)})
///
