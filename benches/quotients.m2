-- Families of modules over quotient rings and exterior algebras. Each sets R and returns a module and two elements.

-- The residue field of R modulo an ideal, and the elements as they act there.
residueField = (I, G) -> (R = R/I; (cokernel mingens ideal vars R, apply(G, g -> sub(g, R))))
twoPermutations = n -> {rotate(1, toList(0 ..< n)), {1, 0} | toList(2 ..< n)}
permuting = () -> apply(twoPermutations numgens R, s -> matrix {(gens R)_s})

-- The Orlik-Solomon algebra of the braid arrangement, or else its graded Varchenko-Gelfand algebra.
braidAlgebra = (k, n, isSkew) -> (
    edges := sort subsets(n, 2);
    x := getSymbol "x";
    R = k[x_1 .. x_(#edges), SkewCommutative => isSkew];
    e := (i, j) -> (if i < j or isSkew then 1 else -1) * R_(position(edges, p -> p == sort {i, j}));
    arnold := apply(subsets(n, 3), t -> sum(3, r -> (s := rotate(r, t); e(s#0, s#1) * e(s#1, s#2))));
    residueField(ideal(arnold | if isSkew then {} else apply(gens R, v -> v^2)),
        apply(twoPermutations n, s -> matrix {apply(edges, p -> e(s#(p#0), s#(p#1)))})))

-- The exterior algebra modulo the products of d variables, as a module over that algebra.
truncatedExterior = (k, n, d) -> (
    x := getSymbol "x";
    R = k[x_1 .. x_(n), SkewCommutative => true];
    (cokernel matrix {apply(subsets(gens R, d), product)}, permuting()))

-- The residue field modulo the ideal of a family in families.m2, with its first and its last element but one.
overFamily = (I, G) -> residueField(I, {G#0, G#-2})
