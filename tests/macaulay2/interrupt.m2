-- An interrupt or an alarm stops the program, and the session goes on.
load(currentFileDirectory | "support/sessions.m2")

folder = awkwardFolder "interrupt"
hasEnded = () -> match("\\A\\s*(Z.*)?\\s*\\z", shell "ps -o stat= -p \"$(cat child.pid)\"")
-- The session leads a process group of its own, as it does at a terminal.
stopped = line -> session("", {"setGroupID(0, 0);", "programPaths#\"bettichar\" = " | format folder | ";", line,
    "remove(programPaths, \"bettichar\");", question})

-- The signal goes to that whole group, which is what Ctrl-C does.
writeStandIn(folder, "echo $$ > child.pid; cat > /dev/null; (sleep 0.2; kill -INT -$PPID) & exec sleep 60")
timed = elapsedTiming stopped question
assertSays(timed#1, "(?s)interrupted.*" | answered)
assert(hasEnded() and timed#0 < 60)

writeStandIn(folder, "echo $$ > child.pid; cat > /dev/null; (sleep 0.2; kill -ALRM $PPID) & exec sleep 60")
timed = elapsedTiming stopped question
assertSays(timed#1, "(?s)stopped before it answered.*" | answered)
assert(hasEnded() and timed#0 < 60)

-- The program stops by itself if the signal reaches only the session, whether that goes on or is killed. Here the real
-- program waits for ever, on a pipe that nothing writes to.
assert(0 == run "mkfifo silent")
awaitEnd = "for k to 60 do if run \"ps -o stat= -p $(cat child.pid) | grep -qv Z\" != 0 then break print(k, \"ended\") else sleep 1"
for signal in {"INT", "KILL"} do (
    writeStandIn(folder, concatenate("echo $$ > child.pid; cat > /dev/null; (sleep 0.5; kill -", signal, " $PPID) &\n",
        "exec ", shellQuote realProgram, " betti --format=package silent"));
    output := session("", {"programPaths#\"bettichar\" = " | format folder | ";", question, awaitEnd});
    if signal == "INT" then assertSays(output, "(?s)interrupted.*\\([0-9]+, ended\\)") else value awaitEnd;
    assert hasEnded())
