-- The package installs with all its examples and no warning.
load(currentFileDirectory | "support/sessions.m2")

output = session("", {"installPackage(\"FastBettiCharacters\", MakeInfo => false, IgnoreExampleErrors => false)"})
assertSays(output, "example results for \"?bettiCharacters")
assertNoComplaint output
