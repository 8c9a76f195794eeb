-- Rings and their elements as text, and back.
--
-- Nothing here goes through `toString` of a ring or of its elements: that depends on the names in the
-- session, loses the modulus of a Galois field, and misprints residues modulo a prime above 2^31.

isPolynomial := A -> instance(A, PolynomialRing)

-- The ring that A was built from, or null for ZZ and QQ.
ringBelow := A -> (
    if A === ZZ or A === QQ then null
    else if isPolynomial A then coefficientRing A
    else if instance(A, QuotientRing) or instance(A, GaloisField) then ambient A
    else if instance(A, FractionField) then ring numerator 1_A
    else error("the coefficients ", toString A, " are not an exact field"))

-- A and all rings below it, from the top.
ringTower = A -> while A =!= null list A do A = ringBelow A

-- The variables of all the polynomial rings in the tower of A, from the top.
towerVariables = A -> flatten apply(select(ringTower A, isPolynomial), generators)

-- The polynomial ring of which A is a quotient.
coverRing = A -> if instance(A, QuotientRing) then coverRing ambient A else A

-- Names ------------------------------------------------------------------------------------------

-- A name is a pair: an identifier, and a subscript or null.
ownName := x -> (
    name := baseName x;
    if instance(name, IndexedVariable) then (toString name#0, name#1) else (toString name, null))

nameText := (base, subscript) -> (
    if subscript === null then base
    else if instance(subscript, ZZ) and subscript < 0 then concatenate(base, "_(", toString subscript, ")")
    else concatenate(base, "_", toString subscript))

reservedWords := set {"R", "kk", "differentials", "inputModule", "ringActions", "moduleActions",
    "generatorActions", "moduleActionsAt", "componentBasis", "facets", "affinePoints", "projectivePoints", "complex", "Base"}

isPlainName := (base, subscript) -> (
    match("\\A[^[:punct:][:space:][:digit:]]([^[:punct:][:space:]]|')*\\z", base)
    and not reservedWords#?base and not Core.Dictionary#?base
    and (subscript === null or instance(subscript, ZZ)
        or (instance(subscript, Sequence) or class subscript === List)
            and #subscript > 1 and all(subscript, k -> instance(k, ZZ))))

-- Whether Macaulay2 and the program both read these names back as distinct variables.
arePlainNames := names -> (
    bare := set for name in names list if name#1 === null then name#0 else continue;
    all(names, isPlainName) and #set names == #names and all(names, name -> name#1 === null or not bare#?(name#0)))

positionalNames := (letter, names) -> apply(#names, k -> (letter | toString k, null))

-- A name for each variable in the tower of R. The user's own are kept where they are plain, because
-- messages quote them and the program recognises symmetric groups by their subscripts.
chooseNames := R -> (
    (ours, theirs) := (ownName \ generators R, ownName \ towerVariables coefficientRing R);
    numbered := positionalNames("c", theirs);
    first select(1, {ours | theirs, ours | numbered, positionalNames("v", ours) | numbered}, arePlainNames))

-- How one polynomial ring is written: "names" and their "texts" follow `towerVariables`, and "spelling"
-- takes each polynomial ring of the tower to the texts of its variables.
notationOf = R -> (
    names := chooseNames R;
    rest := nameText \ names;
    spelling := hashTable for A in select(ringTower R, isPolynomial) list A => take(rest, numgens A)
        do rest = drop(rest, numgens A);
    hashTable {"ring" => R, "names" => names, "texts" => nameText \ names, "spelling" => spelling})

-- Writing ----------------------------------------------------------------------------------------

listText = items -> concatenate("{", demark(", ", items), "}")

-- A list of degrees times a sign, with equal neighbours as a run such as `3:{2}`.
degreesText = (sign, degs) -> (
    starts := append(select(#degs, k -> k == 0 or degs#k =!= degs#(k - 1)), #degs);
    listText apply(#starts - 1, r -> (
        count := starts#(r + 1) - starts#r;
        concatenate(if count > 1 then (toString count, ":"), toString(sign * degs#(starts#r))))))

-- The sum of some terms (exponents, coefficient) of the polynomial ring A.
termsText = (notation, A, form) -> (
    if #form == 0 then return "0";
    names := notation#"spelling"#A;
    summands := for term in form list (
        (powers, c) := (term#0, elementText(notation, term#1));
        monomial := demark("*", for k in positions(powers, e -> e != 0) list
            if powers#k == 1 then names#k else (names#k, "^", toString powers#k));
        if monomial == "" then c
        else if c == "1" then monomial
        else if c == "-1" then "-" | monomial
        else if match("\\A-?[[:alnum:]]+\\z", c) then concatenate(c, "*", monomial)
        else concatenate("(", c, ")*", monomial));
    replace("\\+-", "-", demark("+", summands)))

elementText = (notation, f) -> (
    A := class f;
    if A === ZZ or A === QQ then toString f
    else if isPolynomial A then termsText(notation, A, listForm f)
    else if not instance(A, FractionField) then elementText(notation, lift(f, ambient A))
    else if denominator f == 1 then elementText(notation, numerator f)
    else concatenate("(", elementText(notation, numerator f), ")/(", elementText(notation, denominator f), ")"))

-- The coefficient field, or a ring below it.
fieldText = (notation, A) -> (
    if A === ZZ then return "ZZ";
    if A === QQ then return "QQ";
    if instance(A, QuotientRing) and coverRing A === ZZ then return "ZZ/" | toString char A;
    if instance(A, QuotientRing) then return concatenate(fieldText(notation, coverRing A),
        "/ideal(", demark(", ", apply(first entries presentation A, f -> elementText(notation, f))), ")");
    below := fieldText(notation, ringBelow A);
    if instance(A, GaloisField) then concatenate("GF(", below, ")")
    else if instance(A, FractionField) then concatenate("frac(", below, ")")
    else if numgens A == 0 then concatenate("toField(", below, ")")
    else concatenate("(", below, ")[", demark(", ", notation#"spelling"#A), "]"))

-- The polynomial ring itself, over a field named kk.
ringText = notation -> (
    R := notation#"ring";
    skew := (options R).SkewCommutative;
    concatenate("kk[", demark(", ", notation#"spelling"#R), ", Degrees => ", degreesText(1, degrees R),
        if heft R =!= null then (", Heft => ", toString heft R),
        if #skew > 0 then (", SkewCommutative => ", toString skew), "]"))

-- Reading ----------------------------------------------------------------------------------------

Subscripts := new Type of HashTable
Subscripts _ Thing := (family, subscript) -> family#subscript

-- The value of an expression in the notation's names. They become the parameters of a function, so no
-- symbol of the session is read, made or changed.
evaluateIn = (notation, text) -> (
    R := notation#"ring";
    kk := coefficientRing R;
    meanings := generators R | apply(towerVariables kk, c -> promote(c, kk));
    families := pairs partition(k -> notation#"names"#k#0, toList(0 ..< #meanings));
    meaning := ks -> if notation#"names"#(first ks)#1 === null then meanings#(first ks)
        else new Subscripts from apply(ks, k -> notation#"names"#k#1 => meanings#k);
    function := value concatenate("(", demark(", ", first \ families), ") -> ", text);
    function toSequence apply(families, family -> meaning last family))
