-- Ideals over QQ at sizes where the resolution is the cost, each with a few generators of its group.
load(currentFileDirectory | "families.m2")

-- The long cycle and a transposition.
symmetricGroup = n -> {rotate(1, toList(0 ..< n)), switch(0, 1, toList(0 ..< n))}
underPermutations = (I, group) -> (I, apply(group, s -> matrix {(gens R)_s}))
underSymmetricGroup = example -> underPermutations(example#0, symmetricGroup numgens R)

-- take(X) for a generic m by n matrix X, under S_m x S_n.
ofMatrix = (m, n, take') -> (
    x := getSymbol "x";
    R = QQ[x_(1,1) .. x_(m,n)];
    X := transpose genericMatrix(R, n, m);
    (take' X, apply(apply(symmetricGroup m, p -> X^p) | apply(symmetricGroup n, q -> X_q), Y -> matrix {flatten entries Y})))
genericMinors = (r, m, n) -> ofMatrix(m, n, X -> minors(r, X))

-- take(X) for a generic n by n matrix with X_(j,i) = sign * X_(i,j), under S_n. Its diagonal may be zero.
ofPairs = (n, sign', hasDiagonal, take') -> (
    places := sort(subsets(n, 2) | if hasDiagonal then apply(n, i -> {i, i}) else {});
    p := getSymbol "p";
    R = QQ[apply(places, e -> p_(toSequence e))];
    entry := (i, j) -> if i == j and not hasDiagonal then 0_R
        else (if i <= j then 1 else sign') * R_(position(places, e -> e == sort {i, j}));
    (take' matrix table(n, n, entry), apply(symmetricGroup n, s -> matrix {apply(places, e -> entry(s#(e#0), s#(e#1)))})))
genericPfaffians = (r, n) -> ofPairs(n, -1, false, X -> pfaffians(r, X))
symmetricMinors = (r, n) -> ofPairs(n, 1, true, X -> minors(r, X))
matchings = n -> ofPairs(n, 1, false, X -> ideal flatten apply(entries X, row -> apply(subsets(delete(0_R, row), 2), product)))
orlikTerao = n -> ofPairs(n, -1, false, X -> ideal apply(subsets(n, 3),
    t -> X_(t#0,t#1) * X_(t#1,t#2) + X_(t#1,t#2) * X_(t#2,t#0) + X_(t#2,t#0) * X_(t#0,t#1)))
chessboard = (m, n) -> ofMatrix(m, n, X -> ideal flatten apply(entries X | entries transpose X, line -> apply(subsets(line, 2), product)))

-- The quadrics through the toric variety of some lattice points, under permutations of the coordinates.
toric = (points, group) -> (
    standardRing(QQ, #points);
    quadrics := subsets(#points, 2) | apply(#points, i -> {i, i});
    fibres := partition(e -> points#(e#0) + points#(e#1), quadrics);
    binomials := for total in sort keys fibres list apply(drop(fibres#total, 1), e -> product (gens R)_e - product (gens R)_(fibres#total#0));
    underPermutations(ideal flatten binomials, apply(group, s -> apply(points, a -> position(points, b -> b == a_s)))))
veroneseQuadrics = (n, d) -> toric(rsort compositions(n, d), symmetricGroup n)
zeroOne = (n, k) -> apply(subsets(n, k), s -> apply(n, i -> if member(i, s) then 1 else 0))
completeGraph = n -> toric(zeroOne(n, 2), symmetricGroup n)
segreCube = n -> toric(apply(toList(toList(n:0) .. toList(n:1)), a -> a | apply(a, e -> 1 - e)),
    append(apply(symmetricGroup n, s -> s | apply(s, i -> i + n)), switch(0, n, toList(0 ..< 2*n))))

-- The edge ideal of the graph on ZZ/n in which these are the differences of neighbours, under the dihedral group.
circulant = (n, steps) -> (standardRing(QQ, n);
    underPermutations(ideal flatten table(n, steps, (i, s) -> R_i * R_((i + s) % n)), {rotate(1, toList(0 ..< n)), reverse toList(0 ..< n)}))

-- The forms of degree at most d that vanish at some points.
vanishing = (points, d) -> trim ideal flatten apply(d, j -> (
    B := basis(j + 1, R);
    first entries(B * gens ker matrix apply(points, p -> {sub(B, matrix(QQ, {p}))}))))
hypersimplex = (n, k) -> (standardRing(QQ, n); underSymmetricGroup {vanishing(zeroOne(n, k), k + 1)})
cyclicPoints = (n, orbits, d) -> (
    standardRing(QQ, n);
    point := k -> apply(n, i -> (i^3 + 2*k*i^2 + 5*k*i + k^2) % 11 - 5);
    underPermutations(vanishing(flatten table(orbits, n, (k, r) -> rotate(r, point k)), d), {rotate(1, toList(0 ..< n))}))

dense = example -> inCoordinates(denseBasis(QQ, numgens R), example#0, example#1)
onlyGenerators = (example, kept) -> (example#0, (example#1)_kept)

suites = hashTable {
    -- The engine is tuned on these and on the frontier.
    "ideals" => {
        "cycle-22" => () -> circulant(22, {1}),
        "cyclic-points-13" => () -> cyclicPoints(13, 2, 3),
        "dense-determinantal-2-3-5" => () -> dense genericMinors(2, 3, 5),
        "determinantal-2-4-5" => () -> genericMinors(2, 4, 5),
        "determinantal-3-5-5" => () -> genericMinors(3, 5, 5),
        "grassmannian-7" => () -> genericPfaffians(4, 7),
        "hypersimplex-10-3" => () -> hypersimplex(10, 3),
        "matching-6" => () -> matchings 6,
        "orlik-terao-6" => () -> orlikTerao 6,
        "specht-12-2" => () -> underSymmetricGroup specht(QQ, {12,2}),
        "squarefree-14-5" => () -> underSymmetricGroup squarefree(QQ, 14, 5),
        "veronese-3-4" => () -> veroneseQuadrics(3, 4)},
    -- The choice of the way and of the prime was fitted to these.
    "hard" => {
        "pfaffians-6-9" => () -> genericPfaffians(6, 9),
        "specht-5-5" => () -> underSymmetricGroup specht(QQ, {5,5}),
        "specht-4-4-1" => () -> underSymmetricGroup specht(QQ, {4,4,1}),
        "specht-4-2-2" => () -> underSymmetricGroup specht(QQ, {4,2,2})},
    -- These are only ever timed, never profiled.
    "unprofiled" => {
        "determinantal-2-3-7" => () -> genericMinors(2, 3, 7),
        "determinantal-3-4-6" => () -> genericMinors(3, 4, 6),
        "symmetric-3-6" => () -> symmetricMinors(3, 6),
        "pfaffians-8-10" => () -> genericPfaffians(8, 10),
        "circulant-19" => () -> circulant(19, {1, 3}),
        "chessboard-4-5" => () -> chessboard(4, 5),
        "veronese-4-3" => () -> veroneseQuadrics(4, 3),
        "segre-cube-4" => () -> segreCube 4,
        "specht-9-3" => () -> underSymmetricGroup specht(QQ, {9,3}),
        "dense-symmetric-2-5" => () -> dense symmetricMinors(2, 5),
        "dense-circulant-11" => () -> dense circulant(11, {1, 3}),
        "determinantal-2-4-5-swap" => () -> onlyGenerators(genericMinors(2, 4, 5), {1}),
        "hypersimplex-9-4-cyclic" => () -> onlyGenerators(hypersimplex(9, 4), {0})},
    "frontier" => {
        "determinantal-2-4-6" => () -> genericMinors(2, 4, 6),
        "grassmannian-8" => () -> genericPfaffians(4, 8),
        "specht-16-2" => () -> underSymmetricGroup specht(QQ, {16,2}),
        "squarefree-20-5" => () -> underSymmetricGroup squarefree(QQ, 20, 5),
        "symmetric-2-6" => () -> symmetricMinors(2, 6),
        "veronese-3-5" => () -> veroneseQuadrics(3, 5)},
    -- Cases on either side of ten minutes, but for those that are in other suites.
    "limits" => flatten {
        apply({7, 8}, n -> "determinantal-2-5-" | n => () -> genericMinors(2, 5, n)),
        apply({7, 8}, n -> "symmetric-2-" | n => () -> symmetricMinors(2, n)),
        apply({9, 10}, n -> "grassmannian-" | n => () -> genericPfaffians(4, n)),
        "veronese-3-6" => () -> veroneseQuadrics(3, 6),
        apply({24, 25}, n -> "specht-" | n | "-2" => () -> underSymmetricGroup specht(QQ, {n,2})),
        apply({27, 28}, n -> "squarefree-" | n | "-5" => () -> underSymmetricGroup squarefree(QQ, n, 5)),
        "cycle-35" => () -> circulant(35, {1}),
        apply({7, 8}, n -> "matching-" | n => () -> matchings n),
        "orlik-terao-7" => () -> orlikTerao 7}}

-- Writes a problem with no resolution in it.
saveIdeal = (file, I, group) -> (
    file << "R = " << toExternalString R << endl << "I = " << toString I << endl
        << "ringActions = " << toString apply(group, g -> map(R, R, g)) << endl << close;)
