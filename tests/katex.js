// node katex.js LIBRARY FILE: renders each formula in the file, where blank lines part them, and fails on any warning.
const katex = require(process.argv[2]);
for (const formula of require("fs").readFileSync(process.argv[3], "utf8").trim().split("\n\n")) {
  try {
    katex.renderToString(formula, { displayMode: true, strict: "error" });
  } catch (error) {
    console.error(`${error.message}\n${formula}`);
    process.exitCode = 1;
  }
}
