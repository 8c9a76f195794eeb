-- The package loads, and installs its manual, where there is no program.
load(currentFileDirectory | "support/sessions.m2")

forgetProgram()
output = session("-u CARGO_HOME -u VIRTUAL_ENV PATH=" | shellQuote demark(":", pathWithoutProgram), {
    "installPackage(\"FastBettiCharacters\", MakeInfo => false, IgnoreExampleErrors => false);",
    "print net help \"gradedDecomposition\"",
    "stderr << \"@@\" << \"@@\" << endl;",
    question})
(installing, asking) = toSequence separate("@@@@", output)
assertSays(installing, "gradedDecomposition\\(R, G, 0..3\\)")
assertNoComplaint installing
assertSays(asking, "bettichar was not found")
