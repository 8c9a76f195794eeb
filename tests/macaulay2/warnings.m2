-- An answer says what it rests on, and is silent where nothing was assumed.
load(currentFileDirectory | "support/sessions.m2")

setUp = {"R = QQ[x, y, z]; G = {{1, 2, 0}, {1, 0, 2}}; I = ideal(x*y, x*z, y*z); k = coker vars R; F = k ++ k;",
    "M = image map(R^{3:-1}, , {{0, z, -y}, {-z, 0, x}, {y, -x, 0}}); P = apply(G, g -> id_(R^3)_g);",
    "D = image diagonalMatrix {x, y, z};",
    "S = QQ[u_1..u_5]; H = {matrix {{u_2, u_3, u_4, u_5, -sum gens S}}, matrix {{u_2, u_1, u_3, u_4, u_5}}};",
    "B = QQ[s, t, DegreeRank => 2];"}
(fixed, twist) = ("taken to fix the generators", "(?s)not unique.*other\\s+twist")
onGenerators = "warning: .*P to act on the generators"
onAmbient = "warning: .*P to act on the ambient"
expectations = {
    "bettiCharacters(F, G);" => fixed,
    "gradedCharacters(F, G);" => fixed,
    "equivariantHilbertSeries(F, G);" => fixed,
    "isotypicHilbertSeries(R^{1}, G);" => fixed,
    "equivariantExt(3, F, G);" => fixed,
    "bettiCharacters(I, G); gradedCharacters(I, G, 2); isotypicHilbertSeries(I, G); equivariantExt(2, I, G);" => null,
    "bettiCharacters(F, {}); bettiCharacters(R^3, G, P); gradedCharacters(R^3, G, P, 0);" => null,
    "equivariantBetti(M, G, P);" => onGenerators,
    "bettiCharacters(M, G, P);" => onGenerators,
    "equivariantExt(0, M, G, P);" => onGenerators,
    "saveModule(\"saved.m2\", M, G, P);" => onGenerators,
    "gradedDecomposition(M, G, P, 2);" => onAmbient,
    "gradedCharacters(M, G, P, 2);" => onAmbient,
    "isotypicHilbertSeries(M, G, P);" => onAmbient,
    -- The two meanings agree; and the other one is no action.
    "equivariantBetti(D, G, P); gradedDecomposition(D, G, P, 1);" => null,
    "equivariantBetti(image(matrix(R, {{1}, {1}}) * matrix {{x + y, x - y}}), {{1, 0, 2}}, {matrix {{1, 0}, {0, -1}}});" => null,
    "gradedDecomposition(S, H, 1, GroupName => \"S6\")" => twist,
    "groupTable(S, H, GroupName => \"S6\")" => twist,
    "isotypicHilbertSeries(ideal vars S, H, GroupName => \"S6\");" => twist,
    "isotypicHilbertSeries(B, {{1, 0}});" => "total degree"}

marker = "stderr << \"@@\" << \"@@\" << endl;"
replies = drop(separate("@@@@", session("", setUp | flatten apply(expectations, pair -> {marker, pair#0}))), 1)
assert(#replies == #expectations)
scan(replies, expectations, (reply, pair) ->
    if pair#1 =!= null then assertSays(reply, pair#1) else if match("note|warning|error", reply) then error reply)
