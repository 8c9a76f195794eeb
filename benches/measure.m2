-- Builds one case, saves it, and times it in a session. Each result is a line "key value".
-- Usage: M2 --script measure.m2 SUITE [NAME FILE]      Without a name, it lists the suite.
needsPackage "BettiCharacters"
load(currentFileDirectory | "cases.m2")
needsPackage("FastBettiCharacters", FileName => currentFileDirectory | "../m2/FastBettiCharacters.m2")

report = (key, result) -> << key << " " << toString result << endl << flush
suite = scriptCommandLine#1
if #scriptCommandLine == 2 then (scan(suites#suite, case -> report("case", case#0)); exit 0)
(caseName, savedFile) = toSequence drop(scriptCommandLine, 2)

-- Saving is slow, so files are kept for later runs.
build = (hashTable suites#suite)#caseName
if suite == "growth" then (
    record := savedFile | ".seconds";
    if not fileExists record then (
        (I, elements) := build();
        timed := timing res I;
        saveProblem(savedFile, timed#1, elements);
        record << toString timed#0 << close);
    report("res", get record);
    exit 0)
example = build()

-- A ring as people save it.
ringLines = () -> concatenate(
    if coefficientRing R === kk then ("kk = ", toExternalString kk, "\n"),
    "R = ", replace("^Fp", "(ZZ/32003)", toExternalString ring ideal R), "\n",
    if ideal R != 0 then ("R = R/", toString ideal R, "\n"))

-- The peer is `res` alone. The identity is put first among the elements, so that its values are the Betti numbers.
if suite == "quotients" then (
    (M, rows, last') := example;
    savedFile << ringLines() << "inputModule = " << toString M << endl
        << "ringActions = " << toString apply(prepend(vars R, rows), g -> map(R, R, g)) << endl << close;
    report("question", "betti --length=" | last');
    answer := value get concatenate("!bettichar betti --length=", toString last', " --format m2 '", savedFile, "'");
    report("ready", "");
    resolved := elapsedTiming res(M, LengthLimit => last');
    ranks := hashTable for entry in pairs betti resolved#1 list
        if entry#0#0 > last' then continue else (take(entry#0, 2), entry#1 * 1_R);
    assert(applyValues(answer, row -> row#0 * 1_R) === ranks);
    report("peer", resolved#0);
    exit 0)
(G, isGraded) = (example#1, #example == 3)
resolving = elapsedTiming if instance(example#0, Ideal) then res example#0 else example#0
subject = resolving#1
report("res", resolving#0)

-- The file as people save it, zeros and all.
if not fileExists savedFile then (
    contents := concatenate(
        ringLines(),
        if isGraded then ("inputModule = ", toString subject)
        else ("differentials = {", demark(",\n", apply(length subject, i -> toString subject.dd_(i + 1))), "}"),
        "\nringActions = ", toString apply(G, g -> map(R, R, g)), "\n");
    savedFile << contents << close)
question = if isGraded then "graded --degree=" | toString first example#2 else "betti"
report("question", question)

charactersBy = compute -> elapsedTiming if isGraded then compute(action(subject, G), example#2) else compute action(subject, G)
ours = charactersBy fastCharacter
report("session", ours#0)

fromFile = value get concatenate("!bettichar ", question, " --format m2 '", savedFile, "'")
inSession = if isGraded then gradedCharacters(subject, G, {example#2}) else bettiCharacters(subject, G)
assert(applyValues(fromFile, row -> apply(row, c -> promote(c, coefficientRing R))) === inSession)
report("ready", "")

theirs = charactersBy character
assert(ours#1 == theirs#1)
report("peer", theirs#0)
