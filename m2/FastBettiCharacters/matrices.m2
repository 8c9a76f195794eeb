-- The entries of matrices as text, without visiting their zeros.
--
-- `toString` and `entries` look at every entry, which for a differential can take longer than all the
-- rest. Both writers here first fold the matrix: multiplied by (1, e, e^2, ...), with e a monomial,
-- each column becomes one polynomial in which the exponent of e is the row.

-- A map from R into a ring over `ground` whose variables stand for those of R, then for `extra`
-- generators of the coefficient field, and last for e.
renaming := (R, ground, extra) -> (
    p := local p;
    count := numgens R + extra;
    S := ground(monoid [Variables => count + 1, VariableBaseName => p, DegreeRank => 0, MonomialOrder => Lex]);
    map(S, R, take(generators S, count), DegreeMap => d -> {}))

powersOf := (e, count) -> matrix(ring e, {apply(count, k -> e^k)})

-- Writes entries as Macaulay2 reads them: one row in full, and more as `{(row, column) => entry, ...}`.
portableWriter = notation -> (
    R := notation#"ring";
    rename := renaming(R, coefficientRing R, 0);
    folded := m -> powersOf(last generators target rename, numRows m) * rename m;
    -- A large differential has few different entries.
    entryText := memoize(form -> termsText(notation, R, form));
    columnTexts := (v, f) -> (
        byRow := partition(term -> last term#0, listForm f);
        for u in sort keys byRow list concatenate("(", toString u, ",", toString v, ") => ",
            entryText apply(byRow#u, term -> (drop(term#0, -1), term#1))));
    m -> (
        if m == 0 then "0"
        else if numRows m == 1 then listText {listText apply(first entries m, f -> elementText(notation, f))}
        else listText flatten apply(toList(0 ..< numColumns m), first entries folded m, columnTexts)))

-- The engine copies a sum to add to it, and prints each zero. Folding into this many rows balances the two.
foldedRows := 8

-- A function that gives the engine's own text of a matrix m, with row u multiplied by e^(u // foldedRows)
-- and added to row u % foldedRows. It needs names that are private to Core, so it is used only if it
-- prints a sample as expected.
enginePrinter = try (
    (rawOf, rowsOf) := apply(("raw", "rawSubmatrix"), name -> value Core#"private dictionary"#name);
    printer := (m, e) -> toString if numRows m <= foldedRows then rawOf m else (
        folding := rawOf powersOf(e, ceiling(numRows m / foldedRows)) ** rawOf id_((ring m)^foldedRows);
        rowsOf(folding, 0 ..< numRows m) * rawOf m);
    B := QQ(monoid [local i]);
    A := (toField(B / (B_0^2 + 1)))(monoid [local x, local yy]);
    sample := map(A^10, A^2, {(0,0) => A_0^12 * A_1^2, (9,1) => (1 - 2/3 * (coefficientRing A)_0) * A_1});
    if match("\\Ax12yy\\^2 +0 *\n0 +\\(-2/3i\\+1\\)x16yy *(\n0 +0 *){6}\\s*\\z", printer(sample, A_0^16)) then printer)

-- Whether products of these names, as the engine prints them, are split rightly by taking the longest name
-- each time. The exponent of a single letter has no caret.
areDistinguishable := names -> (
    known := set names;
    all(names, name -> all(1 ..< #name, k ->
        not known#?(substring(0, k, name)) or match(if k == 1 then "[_']" else "[_'0-9]", name#k))))

-- Whether matrices can be folded in their own ring, by a high power of its first variable. Over an extension
-- of an extension the engine leaves out parentheses: it prints (a+1)*x as a+x.
foldsInPlace := notation -> (
    R := notation#"ring";
    symbols := generators R | apply(towerVariables coefficientRing R, c -> promote(c, R));
    isCommutative R
    and number(ringTower coefficientRing R, A -> instance(A, PolynomialRing) and numgens A > 0) <= 1
    and all((options R).MonomialOrder, part -> not instance(part, Option) or part#0 =!= MonomialSize or part#1 == 32)
    and areDistinguishable notation#"texts"
    and first lines enginePrinter(matrix {symbols}, R_0) == concatenate apply(notation#"texts", name -> name | " "))

quoted := text -> concatenate("\"", text, "\"")

-- Writes by way of a ring with numbered variables over the prime field, which takes three times as long.
renamingWriter := notation -> (
    R := notation#"ring";
    tower := ringTower coefficientRing R;
    if any(tower, A -> instance(A, GaloisField)) then return portableWriter notation;
    rename := renaming(R, first select(1, tower, A -> A === QQ or coverRing A === ZZ), #notation#"names" - numgens R);
    m -> quoted enginePrinter(rename m, last generators target rename))

-- Writes entries as a string of the engine's, which only the program reads: many times faster, where it applies.
fastestWriter = notation -> (
    R := notation#"ring";
    if enginePrinter === null or any(ringTower coefficientRing R, A -> instance(A, FractionField))
    then return portableWriter notation;
    (isInPlace, otherWriter) := (foldsInPlace notation, memoize(() -> renamingWriter notation));
    -- The engine keeps exponents and degrees in 32 bits.
    heaviest := max flatten apply(degrees R, d -> abs \ d);
    fits := (m, stride) -> stride * ceiling(numRows m / foldedRows) * heaviest < 2^24;
    m -> (
        if m == 0 then return "0";
        stride := 16;
        while isInPlace and fits(m, stride) do (
            if contract(R_0^stride, m) == 0 then return quoted(
                toString stride, ";", apply(notation#"texts", name -> (name, ";")), enginePrinter(m, R_0^stride));
            stride = 16 * stride);
        (otherWriter()) m))
