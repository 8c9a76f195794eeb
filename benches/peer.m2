-- Builds one case of ideals.m2. Each result is a line "key value".
-- Usage: M2 --script peer.m2 SUITE                lists the suite
--        M2 --script peer.m2 SUITE NAME FILE      saves the problem in FILE, and for the peers in FILE.peer and FILE.sing
--        M2 --script peer.m2 FUNCTION FILE.peer   times res or minimalBetti
report = (key, result) -> << key << " " << toString result << endl << flush
if #scriptCommandLine == 3 then (
    load scriptCommandLine#2;
    report("ready", "");
    report("peer", first elapsedTiming (value scriptCommandLine#1) I);
    exit 0)

load(currentFileDirectory | "ideals.m2")
suite = suites#(scriptCommandLine#1)
if #scriptCommandLine == 2 then (scan(suite, case -> report("case", case#0)); exit 0)
(caseName, savedFile) = toSequence drop(scriptCommandLine, 2)
(I, G) = ((hashTable suite)#caseName)()
saveIdeal(savedFile, I, G)

-- The peers work modulo a small prime, with no group.
S = (ZZ/32003)[v_0 .. v_(numgens R - 1)]
forms = demark(",\n", apply(I_*, f -> toString sub(f, vars S)))
savedFile | ".peer" << "S = (ZZ/32003)[v_0 .. v_" << numgens S - 1 << "]\nI = ideal(" << forms << ")\n" << close
savedFile | ".sing" << concatenate(
    "ring r = 32003, (v(0..", toString(numgens S - 1), ")), dp; ideal i = ", replace("v_([0-9]+)", "v(\\1)", forms), ";\n",
    ///system("--ticks-per-sec", 1000); option(redSB); "ready"; int t = rtimer; def b = betti(fres(std(i), 0));///,
    ///"peer " + string(rtimer - t) + "e-3"; quit;///, "\n") << close
report("saved", "")
