newPackage(
    "FastBettiCharacters",
    Version => "0.3.0",
    Date => "December 24, 2026",
    Headline => "characters of finite groups on free resolutions, computed by bettichar",
    Authors => {{Name => "The bettichar developers"}},
    Keywords => {"Commutative Algebra", "Representation Theory"},
    -- Sheaves have moved from the core to a package.
    PackageImports => {"BettiCharacters"} | if Core.Dictionary#?"sheaf" then {} else {"Varieties"},
    AuxiliaryFiles => true,
    CacheExampleOutput => true)

-- Licence: MIT OR Apache-2.0.

export {
    "ActionOn",
    "EquivariantBettiTable",
    "EquivariantCohomology",
    "EquivariantModule",
    "EquivariantSheaf",
    "EquivariantTable",
    "FrobeniusSeries",
    "GroupName",
    "GroupTable",
    "SkewSymmetric",
    "actionMatrices",
    "bettiCharacters",
    "equivariantBetti",
    "equivariantExt",
    "equivariantHilbertSeries",
    "equivariantHomology",
    "equivariantModule",
    "equivariantTable",
    "fastActors",
    "fastCharacter",
    "gradedCharacters",
    "gradedDecomposition",
    "groupTable",
    "inducedAction",
    "isotypicComponent",
    "isotypicHilbertSeries",
    "koszulHomology",
    "lieBetti",
    "lieDecomposition",
    "multiplicityOf",
    "orbitHarmonics",
    "paddedPartitions",
    "saveModule",
    "saveProblem",
    "schurCharacters",
    "subscriptAction"}

-- Each file uses only those above it.
load "./FastBettiCharacters/program.m2"
load "./FastBettiCharacters/notation.m2"
load "./FastBettiCharacters/matrices.m2"
load "./FastBettiCharacters/scalars.m2"
load "./FastBettiCharacters/elements.m2"
load "./FastBettiCharacters/induced.m2"
load "./FastBettiCharacters/subscripts.m2"
load "./FastBettiCharacters/problem.m2"
load "./FastBettiCharacters/supplied.m2"
load "./FastBettiCharacters/exchange.m2"
load "./FastBettiCharacters/warnings.m2"
load "./FastBettiCharacters/degrees.m2"
load "./FastBettiCharacters/table.m2"
load "./FastBettiCharacters/group.m2"
load "./FastBettiCharacters/text.m2"
load "./FastBettiCharacters/latex.m2"
load "./FastBettiCharacters/values.m2"
load "./FastBettiCharacters/arithmetic.m2"
load "./FastBettiCharacters/module.m2"
load "./FastBettiCharacters/characters.m2"
load "./FastBettiCharacters/series.m2"
load "./FastBettiCharacters/lie.m2"
load "./FastBettiCharacters/functors.m2"
load "./FastBettiCharacters/homology.m2"
load "./FastBettiCharacters/cohomology.m2"
load "./FastBettiCharacters/isotypic.m2"
load "./FastBettiCharacters/actions.m2"
load "./FastBettiCharacters/spaces.m2"

-- These belong to `newPackage`, but the search for the program cannot be loaded before it.
hasProgram := isProgramPresent()
currentPackage.Options = options currentPackage ++
    {OptionalComponentsPresent => hasProgram, UseCachedExampleOutput => not hasProgram}

beginDocumentation()

for topic in {"pages", "overview", "modules", "functors", "cohomology", "elements", "tor", "components", "tables",
    "arithmetic", "lie", "actions", "spaces", "files"}
do load("./FastBettiCharacters/manual/" | topic | ".m2")

-- Not in `tests`, where Macaulay2 would take each file for one test.
for topic in {"tor", "components", "tables", "modules", "lie", "actions", "exchange", "supplied"}
do load("./FastBettiCharacters/checks/" | topic | ".m2")
