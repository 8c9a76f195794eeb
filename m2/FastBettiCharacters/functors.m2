-- Sums, products, Hom, powers and truncations of equivariant modules.

-- The method f on these types, for a function that has options in some versions of Macaulay2 and not in others.
installFunctor = (key, body) -> installMethod append(key,
    if instance(options first key, OptionTable) then opts -> body else body)

-- Calls `install` with each pair of types that a functor takes, and with the functor on those types.
forPartners = (functor, install) -> (
    install((EquivariantModule, EquivariantModule), (E, F) -> functor(E, partnerOf(E, F)));
    for Plain in {Module, Ideal, Ring} do (
        install((EquivariantModule, Plain), (E, X) -> functor(E, partnerOf(E, X)));
        install((Plain, EquivariantModule), (X, E) -> functor(partnerOf(E, X), E))))

requireCommutative = (E, functor) -> if not isCommutative ring E then error(functor, " is computed only over commutative rings")

-- Sums and products --------------------------------------------------------------------------------

sumOfModules := (E, F) ->
    derivedModule({E, F}, module E ++ module F, apply(actionMatrices E, actionMatrices F, (X, Y) -> X ++ Y))

forPartners(sumOfModules, (types, body) -> installMethod splice(symbol ++, types, body))

productOfModules := (E, F) -> (
    requireCommutative(E, "a tensor product");
    derivedModule({E, F}, module E ** module F, apply(actionMatrices E, actionMatrices F, (X, Y) -> X ** Y)))

forPartners(productOfModules, (types, body) -> installMethod splice(symbol **, types, body))

-- A twist by a character, which is given by its values at the elements.
EquivariantModule ** List := (E, scalars) -> (
    kk := coefficientRing coverRing ring E;
    scalars = try apply(scalars, c -> promote(c, kk)) else {0};
    if #scalars != #E#"elements" or any(scalars, c -> c == 0)
    then error "expected a scalar that is not zero for each group element";
    derivedModule({E}, module E, apply(scalars, actionMatrices E, (c, X) -> promote(c, ring E) * X)))

-- Hom ----------------------------------------------------------------------------------------------

-- A matrix Y with X Y = 1 on the module M, for the matrix X of an element. X need not be invertible.
inverseOn = (M, X) -> submatrix(id_(cover M) // (map(cover M, , X) | presentation M), toList(0 ..< numgens M), )

-- An element g takes f to g f g^-1. With X and Y its matrices on the source and the target, that is Y s(f) X^-1. The
-- module is Macaulay2's own, so that `homomorphism` applies; to find the action, its generators are written as vectors.
homOfModules := (E, F) -> (
    requireCommutative(E, "Hom");
    (M, N) := (module E, module F);
    H := Hom(M, N);
    if numgens H == 0 then return zeroBeside E;
    B := dual cover M ** cover N;
    vectors := map(B, , transpose apply(numgens H, j -> flatten entries transpose matrix homomorphism H_{j}));
    written := subquotient(vectors, dual cover M ** presentation N);
    onGenerators := (k, row) -> coordinatesIn(written,
        (transpose inverseOn(M, (actionMatrices E)#k) ** (actionMatrices F)#k) * substitute(vectors, row));
    derivedModule({E, F}, H, toList apply(pairs substitutionsOf E, onGenerators)))

forPartners(homOfModules, (types, body) -> installFunctor(prepend(Hom, types), body))

dual EquivariantModule := {} >> opts -> E -> homOfModules(E, ringBeside E)

-- Powers -------------------------------------------------------------------------------------------

-- The lists of p indices below n that name a basis of an exterior or a symmetric power, in Macaulay2's order.
powerBasis := (n, p, isExterior) -> (
    if p < 0 then {}
    else if isExterior then subsets(n, p)
    else if p == 0 then {{}}
    else sort apply(subsets(n + p - 1, p), places -> places - toList(0 ..< p)))

-- The p-th power of the cokernel of d, and those of the endomorphisms P of its target. Vectors are multiplied as the linear
-- forms of an algebra, which is far faster than taking minors.
powerOfPresentation = (p, d, P, isExterior) -> (
    (Q, n) := (ring d, numRows d);
    indexLists := powerBasis(n, p, isExterior);
    F := Q^(apply(indexLists, indices -> -sum prepend(degree 1_Q, (degrees target d)_indices)));
    if p == 0 or #indexLists == 0 then return (F, apply(P, X -> id_F));
    A := Q(monoid [Variables => n, VariableBaseName => local e, SkewCommutative => isExterior,
        Degrees => toList(n : degree 1_Q), Join => false]);
    formsOf := m -> first entries(vars A * promote(m, A));
    productsOf := (forms, lists) -> apply(lists, indices -> 1_A * product(indices, k -> forms#k));
    basis' := matrix {productsOf(generators A, indexLists)};
    coordinates := products -> map(F, , lift(last coefficients(matrix(A, {products}), Monomials => basis'), Q));
    relations' := flatten table(formsOf d, productsOf(generators A, powerBasis(n, p - 1, isExterior)), times);
    (if #relations' == 0 then F else cokernel compress coordinates relations',
        apply(P, X -> coordinates productsOf(formsOf X, indexLists))))

powerOfModule := isExterior -> (p, E) -> (
    requireCommutative(E, "a power");
    derivedModule prepend({E}, powerOfPresentation(p, presentation module E, actionMatrices E, isExterior)))

installFunctor((exteriorPower, ZZ, EquivariantModule), powerOfModule true)
installFunctor((symmetricPower, ZZ, EquivariantModule), powerOfModule false)

-- Truncation ---------------------------------------------------------------------------------------

-- A function from a degree to a row of monomials that generate the part of Q from that degree on. Macaulay2's own
-- truncation needs a package that older versions load slowly, and in a multigrading another program.
monomialsFrom := Q -> (
    (R, S) := (coverRing Q, (ZZ/2)(monoid [Variables => numgens Q, VariableBaseName => local s]));
    if any(flatten degrees R, weight -> weight < 0) then error "expected variables whose degrees have no negative entry";
    -- The monomials whose weight in place k is at least c are in entry c of list k.
    known := apply(transpose degrees R, weights -> new MutableList from {monomialIdeal 1_S});
    atLeast := (k, c) -> (
        while #known#k <= c do known#k#(#known#k) = sum prepend(monomialIdeal 0_S, for v to numgens S - 1 list (
            weight := (degree R_v)#k;
            if weight == 0 then continue else monomialIdeal S_v * known#k#(max(0, #known#k - weight))));
        known#k#(max(0, c)));
    d -> promote(map(R^1, , {apply((intersect apply(#d, k -> atLeast(k, d#k)))_*, m -> R_(first exponents m))}), Q))

truncationOfModule := (given, E) -> (
    (M, d, monomials') := (module E, first degreeList(ring E, {given}, false), monomialsFrom ring E);
    if numgens M == 0 then return E;
    multiples := map(cover M, , directSum apply(degrees M, own -> monomials'(d - own)));
    N := trim subquotient(map(ambient M, , generators M * multiples), relations M);
    P := apply(imagesIn(E, coordinatesIn(M, generators N)), images -> coordinatesIn(N, generators M * images));
    if member(null, P) then error "the group moves degrees, and does not preserve this truncation";
    derivedModule({E}, N, P))

truncate(ZZ, EquivariantModule) := truncate(List, EquivariantModule) := {} >> opts -> truncationOfModule
