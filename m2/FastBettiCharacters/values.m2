-- Computing with the values in a character table.
--
-- They are taken modulo a prime that has the table's roots of unity. Multiplicities are smaller than it, so they are exact.

primeBound := 2^61

-- The text of an irrational value, such as "E(7)+E(7)^2", as a function of E. Macaulay2 would read E(7)^2 as E(49).
functionOfRoots := text -> value("E -> " | replace("E\\([0-9]+\\)", "($&)", text))

-- A field with a primitive n-th root of unity, and that root.
fieldWithRoot := memoize(n -> (
    p := n * (primeBound // n + 1) + 1;
    while not isPseudoprime p do p = p + n;
    kk := ZZ/p;
    isPrimitive := root -> all(toList factor n, power -> root^(n // power#0) != 1);
    for a from 2 do if isPrimitive(root := (powermod(a, (p - 1) // n, p))_kk) then return (kk, root)))

-- For a GroupTable X, its "names", and the matrices of its "values" and of their "conjugates", with a row for each name.
residuesOf := memoize(X -> (
    names := keys X#"irreducibles";
    rows := apply(names, name -> X#"irreducibles"#name);
    texts := select(unique flatten rows, c -> instance(c, String));
    n := lcm prepend(1, value \ flatten apply(texts, text -> select("E\\(([0-9]+)\\)", "$1", text)));
    (kk, root) := fieldWithRoot n;
    matrixAt := z -> (
        residues := hashTable apply(texts, text -> text => (functionOfRoots text)(m -> z^(n // m)));
        matrix(kk, applyTable(rows, c -> if residues#?c then residues#c else c)));
    hashTable {"names" => names, "values" => matrixAt root, "conjugates" => matrixAt(1 / root)}))

-- A hash table from the name of each irreducible to that of its dual.
dualNames = X -> (
    residues := residuesOf X;
    nameOf := hashTable apply(entries residues#"values", residues#"names", identity);
    hashTable apply(residues#"names", entries residues#"conjugates", (name, row) -> name => nameOf#row))

-- A function that takes two tallies of irreducibles to that of their tensor product.
tensorProductIn = X -> (
    (residues, classes) := (residuesOf X, X#"classes");
    (names, kk) := (residues#"names", ring residues#"values");
    characterOf := memoize(summands -> first entries(matrix(kk, {apply(names, name -> summands_name)}) * residues#"values"));
    shares := apply(classes, c -> (c#"size")_kk / (X#"order")_kk);
    dimensionOf := summands -> sum(pairs summands, (name, count) -> count * X#"irreducibles"#name#(
        position(classes, c -> c#"order" == 1)));
    (a, b) -> (
        if dimensionOf a * dimensionOf b >= primeBound then error "the dimension of the product exceeds 2^61";
        weighted := apply(shares, apply(characterOf a, characterOf b, times), times);
        counts := flatten entries(residues#"conjugates" * transpose matrix(kk, {weighted}));
        new Tally from for k to #names - 1 list if counts#k != 0 then names#k => lift(counts#k, ZZ) % char kk else continue))
