-- Finding the program bettichar, and running it.

-- The package and the program exchange a private format, so their versions must be equal.
wantedVersion := "bettichar " | (options currentPackage).Version

-- `bettichar m2-package` leaves its own folder in this file, which finds it in any virtual environment.
recordedFolder := (
    record := currentFileDirectory | "program-folder.txt";
    if fileExists record then {get record} else {})

shellWord := word -> "'" | demark("'\\''", separate("'", word)) | "'"

-- The folder that an environment variable names, or a folder below it, as a list that is empty if it is not set.
folderFrom := (variable, below) -> if getenv variable == "" then {} else {getenv variable | below}

-- A session started from an editor or a desktop often has a short PATH, so the installers' folders follow it.
programFolders := () -> (
    if programPaths#?"bettichar" then return {replace("^~/", homeDirectory, programPaths#"bettichar")};
    select(separate(":", getenv "PATH"), folder -> folder != "")
    | flatten apply({"PIPX_BIN_DIR", "UV_TOOL_BIN_DIR", "XDG_BIN_HOME"}, variable -> folderFrom(variable, ""))
    | flatten apply({"VIRTUAL_ENV", "CONDA_PREFIX", "SAGE_VENV", "SAGE_LOCAL", "PYTHONUSERBASE", "CARGO_HOME"},
        variable -> folderFrom(variable, "/bin"))
    | apply({".local/bin", ".sage/local/bin", ".cargo/bin"}, folder -> homeDirectory | folder)
    | recordedFolder)

programsFound := () -> select(apply(programFolders(), folder -> folder | "/bettichar"), fileExists)

hasWantedVersion := program ->
    0 == run concatenate("test \"$(", shellWord program, " --version 2>/dev/null)\" = ", shellWord wantedVersion)

-- The program of the right version, or null. The search is Macaulay2's own, with two exceptions: it would go on past
-- a folder that the user has set, and it cannot quote every folder for the shell.
rightProgram := () -> (
    found := programsFound();
    if programPaths#?"bettichar" or any(found, program -> match("[^[:alnum:]/._+@-]", program))
    then return for program in found do if hasWantedVersion program then return program;
    program := findProgram("bettichar", "bettichar --version 2>/dev/null | grep -Fqx " | shellWord wantedVersion,
        AdditionalPaths => programFolders(), RaiseError => false);
    if program =!= null then replace(///\\([ ()])///, "$1", program#"path") | "bettichar")

isProgramPresent = () -> rightProgram() =!= null

locateProgram := () -> (
    if (program := rightProgram()) =!= null then return program;
    found := programsFound();
    elsewhere := "  If the right program is elsewhere, set programPaths#\"bettichar\" to its folder.";
    if #found == 0 then error("the program bettichar was not found.\n",
        "  To install it, run `pip install .` or `cargo install --path .` in its source folder.\n", elsewhere);
    error("this package belongs to ", wantedVersion, ", and ", first found, " is not that version.\n",
        "  To renew the package, run this and restart Macaulay2: ", shellWord first found, " m2-package\n", elsewhere))

-- Unlike `get`, this can be interrupted while the child is silent. The spaces before an answer are not kept.
readToEnd := child -> (
    hasBegun := false;
    concatenate while (wait child; chunk := read child; chunk != "") list (
        hasBegun = hasBegun or match("[^ ]", chunk);
        if hasBegun then chunk else continue))

-- The latest child. Macaulay2 runs no code after an interrupt, so the next call has to close it.
child := null

-- What the program prints for the text `input`; a refusal is raised as an error. Everything goes through pipes, so
-- that an interrupt leaves no temporary file. With BETTICHAR_SESSION set, the program writes spaces while it works,
-- and stops when they are no longer read.
runBettichar = (arguments, input) -> (
    words := prepend(locateProgram(), arguments);
    if child =!= null and isOpen child then try kill child;
    child = openInOut concatenate("!export BETTICHAR_SESSION=1; exec ", demark(" ", shellWord \ words), " 2>&1");
    output := try (child << input << closeOut; readToEnd child) else (
        try kill child;
        error "bettichar was stopped before it answered");
    try close child;
    (start, stop) := (0, #output);
    while start < stop and output#start == " " do start = start + 1;
    while start < stop and member(output#(stop - 1), {" ", "\n"}) do stop = stop - 1;
    output = substring(start, stop - start, output);
    if substring(0, 7, output) == "error: " then error substring(7, output);
    output)
