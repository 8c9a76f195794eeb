-- The symmetric group on the subscripts of the variables.
--
-- A subscript is a letter, such as 3, or a sequence, list or set of subscripts. The variables with one name are a family.

partsOf := subscript -> if instance(subscript, VisibleList) or instance(subscript, Set) then toList subscript

lettersIn := subscript -> if (parts := partsOf subscript) === null then {subscript} else flatten apply(parts, lettersIn)

renamed := (permutation', subscript) -> (
    if partsOf subscript === null then permutation'#subscript
    else new class subscript from apply(toList subscript, part -> renamed(permutation', part)))

-- What is left of a subscript if no order matters.
unordered := subscript -> if (parts := partsOf subscript) === null then subscript else tally apply(parts, unordered)

-- The sign of the permutation that takes the parts of one subscript to those of another.
signBetween := (subscript, other) -> (
    if partsOf subscript === null or instance(subscript, Set) then return 1;
    (parts, others) := (unordered \ toList subscript, unordered \ toList other);
    if #unique parts < #parts then error("a skew-symmetric subscript cannot be ", toString other);
    places := apply(parts, part -> position(others, own -> own === part));
    (-1)^(number(subsets(places, 2), pair -> pair#0 > pair#1)))

-- A pair of a name and a subscript for each variable, or null if it has no subscript.
subscriptedNames := R -> apply(generators R, x -> if instance(name := baseName x, IndexedVariable) then (name#0, name#1))

-- A cycle of all the letters and the exchange of the first two, as hash tables.
generatingPermutations := letters -> (
    letters = try sort unique letters else unique letters;
    if #letters < 2 then {}
    else apply(unique {rotate(1, letters), switch(0, 1, letters)}, images -> hashTable apply(letters, images, identity)))

-- The ring maps for the permutations of `letters`. The function `move` takes a permutation and a subscript to another.
-- A family that `mayReorder` is taken for one of sets if no two of its subscripts differ only in their order.
mapsOnSubscripts := (R, letters, move, mayReorder, isSkew) -> (
    names := subscriptedNames R;
    isOfSets := applyValues(partition(first, delete(null, names)),
        family -> mayReorder and #unique apply(family, name -> unordered name#1) == #family);
    keyOf := (family, subscript) -> (family, if isOfSets#family then unordered subscript else subscript);
    indexOf := hashTable for k to #names - 1 list if names#k === null then continue else keyOf names#k => k;
    imageOf := (permutation', k) -> (
        if names#k === null then return R_k;
        (family, subscript) := (names#k#0, move(permutation', names#k#1));
        if not indexOf#?(keyOf(family, subscript)) then error("a permutation takes ", toString R_k, " to ",
            toString family, "_", toString subscript, ", which is not a variable",
            if mayReorder then ";\n  to permute one subscript alone, use subscriptAction(R, 0) or subscriptAction(R, 1)" else "");
        j := indexOf#(keyOf(family, subscript));
        if isSkew and isOfSets#family then signBetween(subscript, names#j#1) * R_j else R_j);
    apply(generatingPermutations letters, permutation' -> map(R, R, apply(numgens R, k -> imageOf(permutation', k)))))

subscriptsOf := Q -> (
    subscripts := if instance(coverRing Q, PolynomialRing) then last \ delete(null, subscriptedNames coverRing Q) else {};
    if #subscripts == 0 then error "expected a ring whose variables have subscripts" else subscripts)

subscriptAction = method(TypicalValue => List, Options => {SkewSymmetric => false})
subscriptAction Ring := opts -> Q ->
    mapsOnSubscripts(coverRing Q, flatten apply(subscriptsOf Q, lettersIn), renamed, true, opts.SkewSymmetric)

subscriptAction(Ring, ZZ) := opts -> (Q, k) -> (
    if opts.SkewSymmetric then error "SkewSymmetric is for permuting all the subscripts together";
    placesOf := subscript -> if instance(subscript, VisibleList) then subscript else {subscript};
    hasPlace := subscript -> 0 <= k and k < #placesOf subscript;
    letters := flatten for subscript in select(subscriptsOf Q, hasPlace) list lettersIn (placesOf subscript)#k;
    if #letters == 0 then error("no variable has a subscript in place ", toString k, "; the places count from 0");
    move := (permutation', subscript) -> (
        if not hasPlace subscript then subscript
        else if instance(subscript, VisibleList) then replace(k, renamed(permutation', subscript#k), subscript)
        else renamed(permutation', subscript));
    mapsOnSubscripts(coverRing Q, letters, move, false, false))
