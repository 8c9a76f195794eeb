-- The package finds the program, and says what to do when it is missing, outdated or ends without an answer.
load(currentFileDirectory | "support/sessions.m2")

folder = awkwardFolder "programs"
searching = name -> "programPaths#\"bettichar\" = " | format(folder | "/" | name) | ";"
forward = "exec " | shellQuote realProgram | " \"$@\""

writeProgram(folder | "/good", forward)
writeProgram(folder | "/old", "echo bettichar 0.0.1")
writeStandIn(folder | "/killed", "cat > /dev/null; printf '{\"\", 0, {\\n  {0, {0}, 1, {1}, {}}'; kill -KILL $$")

assertSays(session("", {searching "good", question}), answered)
output = session("", {searching "none", question, searching "old", question, searching "killed", question})
assertSays(output, "bettichar was not found.\n.*pip install")
assertSays(output, "old/bettichar is not that version.\n.*old/bettichar' m2-package")
assertSays(output, "ended without an answer")
assert not match(answered, output)

-- The cause of a lack of memory reaches the session.
writeProgram(folder | "/starved", "ulimit -v 150000; " | forward)
assertSays(session("", {searching "starved", "R = QQ[x]; gradedCharacters(R^200000, toList(60 : {0}), 0)"}),
    "ran out of memory\n.*LengthLimit")

-- Off the PATH, the program that wrote the package is found. An outdated one does not hide it.
withOld := "PATH=" | shellQuote demark(":", prepend(folder | "/old", pathWithoutProgram))
assertSays(session(withOld, {question}), answered)
forgetProgram()
assertSays(session(withOld, {question}), "is not that version")

-- So is one in the folder of an installer.
for variable in {"CARGO_HOME", "SAGE_VENV"} do (
    writeProgram(concatenate(folder, "/", variable, "/bin"), forward);
    assertSays(session(concatenate(withOld, " ", variable, "=", shellQuote(folder | "/" | variable)), {question}), answered))
writeProgram(homeDirectory | ".local/bin", forward)
assertSays(session(withOld, {question}), answered)
