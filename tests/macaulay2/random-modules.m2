-- On seeded random modules, the Betti numbers are those of Macaulay2's own resolution.
needsPackage "FastBettiCharacters"
load(currentFileDirectory | "support/seeded.m2")

sparseMap = (F, count) -> (
    top' := max flatten degrees F;
    sources := apply(count, k -> top' + 1 + draw 3);
    map(F, (ring F)^(-sources), table(flatten degrees F, sources, (a, b) -> sparseForm(ring F, b - a))))

longest = 0
for trial from 1 to 40 do (
    n := 3 + draw 3;
    R := (pick {QQ, ZZ/2, ZZ/3, ZZ/32003, GF 4})(monoid [Variables => n, Degrees => apply(n, k -> pick {1, 1, 1, 2})]);
    F := R^(apply(1 + draw 2, k -> draw 3 - 1));
    (A, B) := (sparseMap(F, 2 + draw 3), sparseMap(F, 2 + draw 3));
    M := pick {cokernel A, cokernel(A | B), image A, subquotient(A, B)};
    if M == 0 then continue;
    C := res minimalPresentation M;
    longest = max(longest, length C);
    assert(betti equivariantBetti(M, {vars R}) === betti C))
assert(longest >= 4)
