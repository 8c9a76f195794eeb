-- Evaluates each line of cases.txt as a problem, and prints one line for it, with bars between the fields:
-- either "error" or "inhomogeneous", or else the Hilbert function of the module in some degrees and then
-- the problem with every degree and entry written out, in one or two ways. FIELD stands for the field.
-- The cases use only short names, so the names here are long.

listText := items -> concatenate("{", demark(",", items), "}")
degreesText := degs -> listText apply(degs, deg -> listText(toString \ deg))
freeText := free -> "R^" | degreesText(- degrees free)
entriesText := mat -> listText apply(entries mat, row -> listText(toString \ row))

ringText := polynomials -> (
    oddOnes := select(numgens polynomials, index -> polynomials_index^2 == 0);
    concatenate("kk = ", if char polynomials == 5 then "ZZ/5" else "FIELD", "; R = kk[", demark(",", toString \ gens polynomials),
        ", Degrees => ", degreesText degrees polynomials, ", SkewCommutative => ", listText(toString \ oddOnes), "]; "))

-- The degrees of the generators times up to three variables.
hilbertText := subject -> (
    (steps, degs) := (unique degrees ring subject, unique degrees ambient subject);
    for round to 2 do degs = unique join(degs, flatten table(degs, steps, plus));
    demark(" ", apply(take(degs, 16), deg -> concatenate(demark(",", toString \ deg), ":", toString numcols basis(deg, subject)))))

-- Nothing for a module, or over a quotient, since Macaulay2 rewrites their matrices.
subjectTexts := subject -> (
    if instance(subject, Module) or instance(ring subject, QuotientRing) then {}
    else if instance(subject, Ideal) then {"inputModule = ideal matrix(R, " | entriesText generators subject | ")"}
    else apply({"", freeText source subject}, sourceText ->
        concatenate("differentials = {map(", freeText target subject, ",", sourceText, ",", entriesText subject, ")}")))

describeCase := () -> (
    subject := if instance(differentials, List) then first differentials
        else if instance(differentials, Symbol) then inputModule else differentials.dd_1;
    subjectModule := if instance(subject, Matrix) then cokernel subject
        else if instance(subject, Ideal) then module subject else subject;
    if not isHomogeneous subjectModule or instance(subject, Matrix) and not isHomogeneous subject then return {"inhomogeneous"};
    subjectRing := ring subjectModule;
    if numgens subjectRing != 4 then error "a module over the coefficients";
    images := take(first entries matrix first ringActions, numgens subjectRing);
    prepend(hilbertText subjectModule, apply(subjectTexts subject, subjectText -> concatenate(
        ringText subjectRing, subjectText, "; ringActions = {map(R,R,", listText(toString \ images), ")}"))))

usedNames := join(characters "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", {"kk", "differentials", "inputModule", "ringActions"})

for caseText in lines get "cases.txt" do (
    for usedName in usedNames do value(usedName | " = symbol " | usedName);
    print demark("|", try (value caseText; describeCase()) else {"error"}))
