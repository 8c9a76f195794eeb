-- Adding pages to the manual, with or without the program.
--
-- Without it Macaulay2 takes the output of an example from the folder `examples`, where it must have the hash of
-- the inputs. Old versions hash in another way, and would run the example and fail. They only show it.

cachedHashes := (
    folder := currentPackage#"auxiliary files" | "examples/";
    files := if isDirectory folder then select(readDirectory folder, name -> match("\\.out$", name)) else {};
    set flatten apply(files, name -> select("-?[0-9]+$", first lines get(folder | name))))

isCached := node -> (
    blocks := select("\n    Example\n((      .*\n)+)", "$1", node);
    cachedHashes#?(toString hash apply(lines concatenate blocks, line -> substring(6, line))))

manualPages = text -> doc(
    if (options currentPackage).OptionalComponentsPresent then text
    else demark("\nNode\n", apply(separate("\nNode\n", text),
        node -> if isCached node then node else replace("\n    Example\n", "\n    Pre\n", node))))
