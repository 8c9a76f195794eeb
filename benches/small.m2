-- Families of small resolutions in many variables. Each returns a complex and group elements, as in families.m2.
-- Macaulay2 itself cannot resolve most of these ideals, so the complexes are specialised from generic ones.

-- The resolution of take(generic ring), with the forms in place of its variables.
specialised = (forms, take') -> (
    S := (coefficientRing R)(monoid [Variables => #forms, Degrees => apply(forms, degree)]);
    (map(R, S, forms)) res take' S)
koszulOn = forms -> specialised(forms, S -> ideal vars S)

-- The variables rotated by r places, within each block of n.
rotation = (n, r) -> matrix {flatten apply(pack(n, gens R), block -> rotate(r, block))}

-- A sparse form of degree d in the block of n variables that starts at `from'`, fixed by rotation through `period`.
sparseForm = (n, from', d, period, seed) -> sum(n, i ->
    (1 + ((i % period + seed)^2 * (seed + 2) + i % period) % 97) * product(d, j -> R_(from' + (i + seed*j + j*(j+1)//2) % n)))
rotated = (f, n, r) -> sub(f, rotation(n, r))

-- c forms of degree d in n variables, which the cyclic group permutes.
cyclicIntersection = (k, n, c, d) -> (
    standardRing(k, n);
    f := sparseForm(n, 0, d, c, 0);
    (koszulOn apply(c, r -> rotated(f, n, r)), apply(2, r -> rotation(n, r + 1))))

-- c forms of weight 4, in n variables of weight 1 and n of weight 2.
weightedIntersection = (k, n, c) -> (
    x := getSymbol "x";
    R = k[x_1 .. x_(2*n), Degrees => {n:1, n:2}];
    f := sparseForm(n, 0, 4, c, 0) + sparseForm(n, n, 2, c, 1) + sum(n, i -> R_i * R_((i+1) % n) * R_(n + i));
    (koszulOn apply(c, r -> rotated(f, n, r)), apply(2, r -> rotation(n, r + 1))))

-- The maximal minors of an a by b matrix of forms of degree d, whose columns the cyclic group permutes.
cyclicMinors = (k, n, a, b, d) -> (
    standardRing(k, n);
    forms := flatten table(b, a, (column, row) -> rotated(sparseForm(n, 0, d, b, row), n, column));
    (specialised(forms, S -> minors(a, genericMatrix(S, a, b))), apply(2, r -> rotation(n, r + 1))))

-- The submaximal Pfaffians of a skew matrix of odd size m, with forms of degree d as entries.
cyclicPfaffians = (k, n, m, d) -> (
    standardRing(k, n);
    entry := (i, j) -> if 2*(j - i) < m then rotated(sparseForm(n, 0, d, m, j - i), n, i)
        else -rotated(sparseForm(n, 0, d, m, m - j + i), n, j);
    forms := apply(sort subsets(m, 2), p -> entry(p#0, p#1));
    (specialised(forms, S -> pfaffians(m - 1, genericSkewMatrix(S, m))), apply(2, r -> rotation(n, r + 1))))

-- The nilpotent n by n matrices, which are the closure of an orbit, under conjugation by S_n.
nilpotentCone = (k, n) -> (
    standardRing(k, n^2);
    X := transpose genericMatrix(R, n, n);
    (koszulOn apply(n, d -> sum(subsets(n, d + 1), s -> det X^s_s)),
        apply(classPermutations n, p -> matrix {flatten entries X^p_p})))

-- The pencils of singular n by n matrices, under the permutations of the rows.
singularPencils = (k, n) -> (
    standardRing(k, 2*n^2);
    (A, B) := (genericMatrix(R, n, n), genericMatrix(R, R_(n^2), n, n));
    mixed := columns -> det matrix table(n, n, (i, j) -> if member(j, columns) then B_(i,j) else A_(i,j));
    (koszulOn apply(n + 1, d -> sum(subsets(n, d), mixed)),
        apply(classPermutations n, p -> matrix {flatten entries transpose (A^p | B^p)})))
