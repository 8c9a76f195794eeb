-- The package works beside those that come with Macaulay2.
load(currentFileDirectory | "support/sessions.m2")

-- No name is exported twice. Loading every package would take minutes, so their sources are searched.
ours = toString \ (needsPackage "FastBettiCharacters")#"exported symbols"
distributed = first separate("BettiCharacters\\.m2$", (needsPackage "BettiCharacters")#"source file")
sources = lines shell concatenate("grep -rlE --include='*.m2' '\\b(", demark("|", ours), ")\\b' ", shellQuote distributed)
exportsIn = file -> select("[[:alnum:]']+",
    concatenate select("(?s)\\bexport(Mutable)?\\s*[{(].*?[})]", replace("--.*", "", get file)))
shared = unique flatten apply(sources, file -> select(exportsIn file, name -> member(name, ours)))
if shared != {"equivariantHilbertSeries"} then error("exported by other packages too: ", toString shared)

-- That one takes the arguments of both packages, whichever is loaded last.
both = {"R = QQ[a, b, c]; G = {{1, 2, 0}, {1, 0, 2}}; D = diagonalAction(matrix {{1, 1, -1}}, R);",
    "theirs = value InvariantRing.Dictionary#\"equivariantHilbertSeries\";",
    "print toString(\"agree\", equivariantHilbertSeries(R, G) === isotypicHilbertSeries(R, G),",
    "    equivariantHilbertSeries(R, G, {id_(R^1), -id_(R^1)}) === isotypicHilbertSeries(R, G, {id_(R^1), -id_(R^1)}),",
    "    equivariantHilbertSeries D === theirs D, equivariantHilbertSeries(D, Order => 3) === theirs(D, Order => 3))"}
output = session("", {"needsPackage \"InvariantRing\";"} | both | {"needsPackage \"FastBettiCharacters\";"} | both)
if #select("\\(agree,true,true,true,true\\)", output) != 2 then error output
