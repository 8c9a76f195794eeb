TEST /// -- the minors of a 2 by 3 matrix have the Eagon-Northcott complex, and their ring has Cauchy's formula
R = QQ[x_(1,1)..x_(2,3)]
I = minors(2, transpose genericMatrix(R, 3, 2))
T = lieBetti I
assert(T#(2, {3}) === tally {"[2,1]x[1,1,1]"} and betti T == betti res I)
assert(multiplicityOf(T, (1, 2), {{1, 1}, {1, 1}}) == 1 and multiplicityOf(T, (1, 2), {{2}, {2}}) == 0)
assert(keys lieBetti(I, Degrees => {2}) == {(1, {2})} and #lieBetti(I, LengthLimit => 1) == 2)
assert((lieBetti module I)#(0, {2}) === T#(1, {2}))
assert(value toExternalString T === T and match("Group GL2 x GL3\n", toString net T))
assert match(regexQuote "S_{2,1}V \\otimes S_{1,1,1}W", texMath T)
assert((lieDecomposition(R/I, 1..2))#{2} === tally {"[2]x[2]"})
assert((lieDecomposition(I, {3}))#{3} === tally {"[2,1]x[2,1]"})
assert(try (T ** T; false) else true)
assert(#lieBetti ideal 1_R == 0 and instance(texMath lieBetti ideal 1_R, String))
needsPackage "SchurRings"
S = schurRing(schurRing(QQ, s, 2), t, 3)
assert((schurCharacters(T, S))#(2, {3}) == s_(2,1) * t_(1,1,1) and (schurCharacters(T, S))#(0, {0}) == 1)
///

TEST /// -- the diagonal coinvariants of S_2 under GL_2 x S_2, with the sign on the generator or without
R = QQ[x_1, x_2, y_1, y_2, Degrees => {2:{1, 0}, 2:{0, 1}}]
M = R^1/ideal(x_1 + x_2, y_1 + y_2, x_1^2, x_1*y_1, y_1^2)
G = {{1, 0, 3, 2}}
assert((lieDecomposition(M, G, GroupName => "GL2"))#{1} === tally {"[1]x[1,1]"})
assert((lieDecomposition(M, G, {matrix(R, {{-1}})}, 1, GroupName => "GL2"))#{1} === tally {"[1]x[2]"})
assert((lieBetti(M, G, GroupName => "GL2"))#(1, {2}) === tally {"[2]x[2]"})
assert((lieBetti(equivariantModule(M, G), GroupName => "GL2"))#(1, {1}) === tally {"[1]x[2]"})
///
