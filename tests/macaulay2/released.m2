-- A script written for version 0.1.0, which uses each of its exports, and a problem that this version saved.
needsPackage "FastBettiCharacters"; needsPackage "BettiCharacters"
rational = rows -> applyValues(hashTable rows, row -> row / (c -> c_QQ))

R = QQ[x, y, z]
(I, G) = (ideal(x*y, x*z, y*z), {map(R, R, {y, z, x}), matrix {{y, x, z}}})
(C, signs) = (res I, {matrix {{1}}, matrix {{-1}}})
points = rational {(0, {0}) => {1, 1}, (1, {2}) => {0, 1}, (2, {3}) => {-1, 0}}
for X in {I, R/I, comodule I, C} do assert(bettiCharacters(X, G) === points)
use R
assert(bettiCharacters(C, G, signs) === applyValues(points, row -> {row#0, -row#1}))
assert((bettiCharacters(ideal(x, y, z), G, signs, 3))#(0, {0}) == {1, 1})
assert(bettiCharacters(module I, G) === rational {(0, {2}) => {0, 1}, (1, {3}) => {-1, 0}})

B = equivariantBetti(I, G)
assert(sort keys B == sort keys points and B#(1, {2}) === tally {"[3]", "[2,1]"})
assert(B === equivariantBetti(C, reverse G) and toString class B == "EquivariantBettiTable")
assert(match("2,1", toString net B) and match("array", texMath B))
assert not match("2,1", toString net select(B, irreducibles -> #irreducibles == 1 and irreducibles#?"[3]"))

assert(gradedCharacters(I, G, 1..2) === rational {{1} => {0, 0}, {2} => {0, 1}})
assert(gradedCharacters(comodule I, G, signs, {{4}}) === rational {{4} => {0, -1}})

A = action(C, {matrix {{y, z, x}}, matrix {{y, x, z}}})
assert(net fastCharacter A == net character A and net fastCharacter(A, 1) == net character(A, 1))
assert(fastActors(A, 2) == actors(A, 2))
A = action(I, {matrix {{y, z, x}}, matrix {{y, x, z}}})
assert(net fastCharacter(A, 2, 3) == net character(A, 2, 3) and fastActors(A, 3) == actors(A, 3))

assert(saveProblem("points.m2", I, G, signs) == "points.m2")
load "points.m2"
assert(apply(differentials, numColumns) == {3, 2} and #ringActions == 2 and #moduleActions == 2)

"saved.m2" << ///
kk = QQ
R = kk[x, y, z, Degrees => {3:{1}}, Heft => {1}]
differentials = {
  map(R^{{0}}, R^{3:{-2}}, {{x*y, x*z, y*z}}),
  map(R^{3:{-2}}, R^{2:{-3}}, {(0,0) => -z, (1,0) => y, (1,1) => -y, (2,1) => x})
}
ringActions = {
  map(R, R, map(R^{{0}}, R^{3:{-1}}, {{y, z, x}})),
  map(R, R, map(R^{{0}}, R^{3:{-1}}, {{y, x, z}}))
}
moduleActions = {
  map(R^{{0}}, R^{{0}}, {{1}}),
  map(R^{{0}}, R^{{0}}, {{-1}})
}
/// << close
assert(value get "!bettichar betti --format m2 saved.m2"
    === hashTable {(0, {0}) => {1, -1}, (1, {2}) => {0, -1}, (2, {3}) => {-1, 0}})
