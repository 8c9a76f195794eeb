-- The seconds that Macaulay2 takes for the ranks of the boundary maps of the complex in a file, and its Betti numbers.
needsPackage "SimplicialComplexes"
load scriptCommandLine#1
-- The chain complex has changed its name.
chainsOf = value if isGlobalSymbol "chainComplex" and instance(value "chainComplex", Function) then "chainComplex" else "complex"
(seconds, numbers) = toSequence elapsedTiming (
    X := simplicialComplex monomialIdeal I;
    C := chainsOf X;
    ranks := hashTable apply(toList(-1 .. dim X + 1), i -> i => rank C.dd_i);
    for i from -1 to dim X list if (b := rank C_i - ranks#i - ranks#(i + 1)) > 0 then toString i | ": " | toString b else continue)
print seconds
print demark(", ", numbers)
