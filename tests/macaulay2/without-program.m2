-- The package loads, and installs its manual, where there is no program.
load(currentFileDirectory | "support/sessions.m2")

forgetProgram()
output = session("-u CARGO_HOME -u VIRTUAL_ENV PATH=" | shellQuote demark(":", pathWithoutProgram), {
    "installPackage(\"FastBettiCharacters\", MakeInfo => false, IgnoreExampleErrors => false);",
    "print(\"present\", (options FastBettiCharacters).OptionalComponentsPresent)",
    "print net help \"gradedDecomposition\"",
    "stderr << \"@@\" << \"@@\" << endl;",
    question})
(installing, asking) = toSequence separate("@@@@", output)
assertSays(installing, "gradedDecomposition\\(R, G, 0..3\\)")
assertSays(installing, "\\(present, false\\)")
-- The examples were cached by this version, and earlier ones may hash them in another way.
if version#"VERSION" >= "1.26" then assertSays(installing, "o[0-9]+ = Group S3")
assertNoComplaint installing
assertSays(asking, "bettichar was not found")
