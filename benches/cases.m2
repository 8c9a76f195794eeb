-- The cases of the benchmark. Each is a function that returns an ideal and group elements, and for
-- graded components a module, the elements and a degree.
load(currentFileDirectory | "families.m2")

Fp = ZZ/32003
dense = example -> inCoordinates(denseBasis(coefficientRing R, numgens R), example#0, example#1)
cartanE6 = {{2,0,-1,0,0,0},{0,2,0,-1,0,0},{-1,0,2,-1,0,0},{0,-1,-1,2,-1,0},{0,0,0,-1,2,-1},{0,0,0,0,-1,2}}

suites = hashTable {
    -- The engine is tuned on these and on the next suite.
    "main" => {
        "coinvariants-7" => () -> coinvariants(QQ, 7),
        "dense-specht-6-2" => () -> dense specht(Fp, {6,2}),
        "determinantal-2-4-4" => () -> determinantal(QQ, 2, 4, 4),
        "e6-roots" => () -> rootPoints(QQ, cartanE6),
        "graded-klein" => () -> ((I, G) := klein 1; (saturate(I^2) / I^2, G, {21})),
        "grassmannian-7" => () -> grassmannian(Fp, 7),
        "klein-square" => () -> klein 2,
        "specht-4-4" => () -> specht(QQ, {4,4}),
        "specht-7-2" => () -> specht(QQ, {7,2}),
        "squarefree-10-4" => () -> squarefree(QQ, 10, 4),
        "star-8-4-3" => () -> star(QQ, 8, 4, 3)},
    -- Dense coordinates, wide gaps in degree, number fields, and several strands.
    "other" => {
        "dense-squarefree-7-3" => () -> dense squarefree(Fp, 7, 3),
        "dense-star-5-3-3" => () -> dense star(Fp, 5, 3, 3),
        "dense-determinantal-2-3-4" => () -> dense determinantal(Fp, 2, 3, 4),
        "coinvariants-6" => () -> coinvariants(QQ, 6),
        "normal-curve-9-zeta7" => () -> rationalNormalCurve(9, 7),
        "cycle-14" => () -> cycleGraph(QQ, 14),
        "star-7-3-6" => () -> star(QQ, 7, 3, 6),
        "squarefree-10-6" => () -> squarefree(Fp, 10, 6),
        "specht-3-3-1" => () -> specht(QQ, {3,3,1})},
    -- The same kinds, and ranks in the thousands. These are only ever timed, never profiled.
    "untuned" => {
        "dense-specht-4-3" => () -> dense specht(QQ, {4,3}),
        "dense-star-6-3-2" => () -> dense star(Fp, 6, 3, 2),
        "coinvariants-5-squared" => () -> ((I, G) := coinvariants(QQ, 5); (I^2, G)),
        "normal-curve-10-zeta5" => () -> rationalNormalCurve(10, 5),
        "star-7-4-5" => () -> star(QQ, 7, 4, 5),
        "cycle-17" => () -> cycleGraph(Fp, 17),
        "squarefree-11-7" => () -> squarefree(QQ, 11, 7),
        "permanental-2-3-4" => () -> permanental(Fp, 2, 3, 4)},
    -- Each family by increasing size.
    "growth" => {
        "squarefree-9-4" => () -> squarefree(Fp, 9, 4),
        "squarefree-11-4" => () -> squarefree(Fp, 11, 4),
        "squarefree-12-4" => () -> squarefree(Fp, 12, 4),
        "squarefree-13-4" => () -> squarefree(Fp, 13, 4),
        "specht-6-2" => () -> specht(Fp, {6,2}),
        "specht-8-2" => () -> specht(Fp, {8,2}),
        "specht-10-2" => () -> specht(Fp, {10,2}),
        "specht-11-2" => () -> specht(Fp, {11,2}),
        "specht-12-2" => () -> specht(Fp, {12,2}),
        "determinantal-2-3-5" => () -> determinantal(Fp, 2, 3, 5),
        "determinantal-2-3-6" => () -> determinantal(Fp, 2, 3, 6),
        "determinantal-2-3-7" => () -> determinantal(Fp, 2, 3, 7),
        "determinantal-2-4-5" => () -> determinantal(Fp, 2, 4, 5)}}
