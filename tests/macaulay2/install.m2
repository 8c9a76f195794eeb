-- The package installs with all its examples and no warning, and `check` runs every one of its tests.
load(currentFileDirectory | "support/sessions.m2")

output = session("", {
    "installPackage(\"FastBettiCharacters\", MakeInfo => false, IgnoreExampleErrors => false)",
    "check \"FastBettiCharacters\""})
assertSays(output, "example results for \"?bettiCharacters")
assertNoComplaint output

loaded = needsPackage "FastBettiCharacters"
written = #select("(?m)^TEST ", shell("cat " | shellQuote(loaded#"source directory") | "FastBettiCharacters/tests/*.m2"))
assert(written > 0)
for k to written - 1 do assertSays(output, "check\\(" | toString k | ",")
