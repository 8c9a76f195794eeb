newPackage(
    "FastBettiCharacters",
    Version => "0.2.0",
    Date => "December 24, 2026",
    Headline => "characters of finite groups on free resolutions, computed by bettichar",
    Authors => {{Name => "The bettichar developers"}},
    Keywords => {"Commutative Algebra", "Representation Theory"},
    PackageImports => {"BettiCharacters"},
    AuxiliaryFiles => true,
    CacheExampleOutput => true)

-- Licence: MIT OR Apache-2.0.

export {
    "EquivariantBettiTable",
    "EquivariantTable",
    "FrobeniusSeries",
    "GroupName",
    "GroupTable",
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
    "isotypicHilbertSeries",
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
load "./FastBettiCharacters/warnings.m2"
load "./FastBettiCharacters/table.m2"
load "./FastBettiCharacters/group.m2"
load "./FastBettiCharacters/text.m2"
load "./FastBettiCharacters/latex.m2"
load "./FastBettiCharacters/characters.m2"
load "./FastBettiCharacters/series.m2"
load "./FastBettiCharacters/ext.m2"
load "./FastBettiCharacters/actions.m2"

-- These belong to `newPackage`, but the search for the program cannot be loaded before it.
hasProgram := isProgramPresent()
currentPackage.Options = options currentPackage ++
    {OptionalComponentsPresent => hasProgram, UseCachedExampleOutput => not hasProgram}

beginDocumentation()

for topic in {"pages", "overview", "tor", "components", "tables", "actions", "files"}
do load("./FastBettiCharacters/manual/" | topic | ".m2")

-- Not in `tests`, where Macaulay2 would take each file for one test.
for topic in {"tor", "components", "tables", "actions", "exchange"}
do load("./FastBettiCharacters/checks/" | topic | ".m2")
