newPackage(
    "FastBettiCharacters",
    Version => "0.2.0",
    Headline => "characters of finite groups on free resolutions, computed by bettichar",
    Authors => {{Name => "The bettichar developers"}},
    Keywords => {"Commutative Algebra", "Representation Theory"},
    PackageImports => {"BettiCharacters"},
    AuxiliaryFiles => true)

-- Licence: MIT OR Apache-2.0.

export {
    "GroupName",
    "bettiCharacters",
    "equivariantBetti",
    "equivariantExt",
    "equivariantHilbertSeries",
    "equivariantTable",
    "fastActors",
    "fastCharacter",
    "gradedCharacters",
    "gradedDecomposition",
    "groupTable",
    "multiplicityOf",
    "saveModule",
    "saveProblem"}

-- Each file uses only those above it.
load "./FastBettiCharacters/program.m2"
load "./FastBettiCharacters/notation.m2"
load "./FastBettiCharacters/matrices.m2"
load "./FastBettiCharacters/elements.m2"
load "./FastBettiCharacters/problem.m2"
load "./FastBettiCharacters/exchange.m2"
load "./FastBettiCharacters/table.m2"
load "./FastBettiCharacters/group.m2"
load "./FastBettiCharacters/text.m2"
load "./FastBettiCharacters/latex.m2"
load "./FastBettiCharacters/characters.m2"
load "./FastBettiCharacters/series.m2"
load "./FastBettiCharacters/ext.m2"
load "./FastBettiCharacters/actions.m2"

beginDocumentation()

-- The examples and the tests need the program. Without it the examples are only shown, and there are no tests.
hasProgram = isProgramPresent()
manualPages = text -> doc if hasProgram then text else replace("\n    Example\n", "\n    Pre\n", text)

for topic in {"overview", "tor", "components", "tables", "actions", "files"}
do load("./FastBettiCharacters/manual/" | topic | ".m2")

if hasProgram then for topic in {"tor", "components", "tables", "actions", "exchange"}
do load("./FastBettiCharacters/tests/" | topic | ".m2")
