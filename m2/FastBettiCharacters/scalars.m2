-- Linear algebra over the coefficient field, on polynomials and on vectors of them.

-- The coefficients of the columns of m, as a matrix over the field with a row for each monomial that occurs.
coefficientMatrix = m -> (
    kk := coefficientRing coverRing ring m;
    C := last coefficients m;
    if numRows C == 0 or numColumns C == 0 then map(kk^(numRows C), kk^(numColumns m), 0)
    else map(kk^(numRows C), kk^(numColumns C), lift(C, kk)))

areIndependent = vectors -> syz coefficientMatrix vectors == 0

-- A basis of the kernel. Over a number field the columns of `syz` may be dependent.
kernelBasis = m -> generators gb syz m

-- A matrix X over the field with `vectors * X == targets`, or null.
scalarCoordinates = (vectors, targets) -> (
    C := coefficientMatrix(vectors | map(target vectors, , targets));
    (X, rest) := quotientRemainder(C_(toList(numColumns vectors ..< numColumns C)), C_(toList(0 ..< numColumns vectors)));
    if rest == 0 then X)

-- The monomials that have the degree of a variable. Every element of a group preserves their span.
monomialsLikeVariables = R -> matrix {flatten apply(unique degrees R, d -> first entries basis(d, R))}
