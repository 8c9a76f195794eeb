-- What the scripts share: a scratch folder, stand-ins for the program, and sessions of their own.

shellQuote = word -> "'" | demark("'\\''", separate("'", word)) | "'"
shell = command -> get("!" | command | " 2>&1; true")

-- A new folder whose name needs quoting in a shell.
awkwardFolder = name -> (
    folder := currentDirectory() | name | " it's \"$HOME\" `a`";
    assert(0 == run("mkdir -p " | shellQuote folder));
    folder)

realProgram = first lines shell "command -v bettichar"

pathWithoutProgram = select(separate(":", getenv "PATH"), entry -> not fileExists(entry | "/bettichar"))

-- Removes the package's record of the program that wrote it.
forgetProgram = () -> removeFile(applicationDirectory() | "code/FastBettiCharacters/program-folder.txt")

-- Puts a shell script named bettichar into the folder.
writeProgram = (folder, body) -> (
    file := shellQuote(folder | "/bettichar");
    openOut("!mkdir -p " | shellQuote folder | " && cat > " | file | " && chmod +x " | file)
        << "#!/bin/sh\n" << body << "\n" << close;)

-- A stand-in that has the right version, and runs `body` in place of a computation.
writeStandIn = (folder, body) -> writeProgram(folder,
    "if [ \"$1\" = --version ]; then exec " | shellQuote realProgram | " --version; fi\n" | body)

-- All that a new session prints when it is given these lines, with `environment` as arguments of `env`.
-- As at a terminal, it goes on after an error.
session = (environment, inputLines) -> (
    "input.m2" << demark("\n", prepend("needsPackage \"FastBettiCharacters\";", inputLines)) << endl << close;
    program := first lines shell("command -v " | shellQuote commandLine#0);
    shell concatenate("env ", environment, " ", shellQuote program,
        " --silent --no-readline --no-debug --no-tty < input.m2"))

assertSays = (output, pattern) -> if not match(pattern, output) then error("expected ", pattern, " in:\n", output)

-- Later versions remark that the package is reloaded, and that it has no home page to cite.
assertNoComplaint = output ->
    if match("(?i)warning|error", replace(".*(insufficient citation data|reloading|IgnoreExampleErrors).*", "", output))
    then error output

-- A line for a session, and what it prints if the program answers.
question = "R = QQ[x, y]; print toString((bettiCharacters(ideal(x, y), {matrix {{y, x}}}))#(2, {2}), \"answered\")"
answered = "\\(\\{-1\\},answered\\)"
