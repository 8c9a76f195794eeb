-- The cases of the benchmark. Each is a function that returns an ideal or a complex, and group elements. For
-- graded components it returns a module, the elements and a degree, and over a quotient ring a length instead.
scan({"families.m2", "small.m2", "quotients.m2"}, file -> load(currentFileDirectory | file))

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
    -- Small resolutions in 20 to 40 variables, and small components of large rings.
    "small" => {
        "cubics-6-in-24" => () -> cyclicIntersection(QQ, 24, 6, 3),
        "cubics-5-in-30-mod-2" => () -> cyclicIntersection(ZZ/2, 30, 5, 3),
        "cubics-6-in-24-mod-5" => () -> cyclicIntersection(ZZ/5, 24, 6, 3),
        "quadrics-8-in-40" => () -> cyclicIntersection(Fp, 40, 8, 2),
        "quintics-4-in-36" => () -> cyclicIntersection(QQ, 36, 4, 5),
        "weighted-5-in-30" => () -> weightedIntersection(QQ, 15, 5),
        "minors-2-5-in-30" => () -> cyclicMinors(QQ, 30, 2, 5, 2),
        "minors-3-6-in-24" => () -> cyclicMinors(Fp, 24, 3, 6, 1),
        "pfaffians-5-in-25" => () -> cyclicPfaffians(QQ, 25, 5, 3),
        "nilpotent-5" => () -> nilpotentCone(QQ, 5),
        "nilpotent-6" => () -> nilpotentCone(QQ, 6),
        "pencils-4" => () -> singularPencils(QQ, 4),
        "principal-14" => () -> (standardRing(QQ, 14); (module ideal product gens R, permuting(), {15})),
        "squarefree-piece-20" => () -> (standardRing(QQ, 20); (module ideal apply(subsets(gens R, 19), product), permuting(), {19})),
        "specht-piece-4-4" => () -> ((I, G) := specht(QQ, {4,4}); (module I, G, {5}))},
    "quotients" => {
        "orlik-solomon-5" => () -> append(braidAlgebra(QQ, 5, true), 5),
        "orlik-solomon-6" => () -> append(braidAlgebra(Fp, 6, true), 4),
        "varchenko-gelfand-5" => () -> append(braidAlgebra(QQ, 5, false), 5),
        "exterior-8-3" => () -> append(truncatedExterior(QQ, 8, 3), 6),
        "stanley-reisner-cycle-9" => () -> append(overFamily cycleGraph(QQ, 9), 6),
        "coinvariant-algebra-6" => () -> append(overFamily coinvariants(QQ, 6), 7),
        "segre-3-3" => () -> append(overFamily determinantal(Fp, 2, 3, 3), 6),
        "specht-ring-4-2" => () -> append(overFamily specht(QQ, {4,2}), 6)},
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
