-- `check` runs every one of the package's tests, and they pass.
load(currentFileDirectory | "support/sessions.m2")

output = session("", {"check \"FastBettiCharacters\""})
assertNoComplaint output

folder = (needsPackage "FastBettiCharacters")#"source directory"
written = #select("(?m)^TEST ", shell("cat " | shellQuote folder | "FastBettiCharacters/checks/*.m2"))
assert(written > 0)
for k to written - 1 do assertSays(output, "check\\(" | toString k | ",")
assert not match("check\\(" | toString written | ",", output)
