#!/usr/bin/env node
// Gives the npm build of solc the two command-line modes that Forge uses.
const { text } = require("node:stream/consumers");
const solc = require("solc");

if (process.argv.includes("--version")) {
  console.log(`Version: ${solc.version()}`);
} else if (process.argv.includes("--standard-json")) {
  text(process.stdin).then((input) => process.stdout.write(solc.compile(input)));
} else {
  console.error("usage: solc.cjs --version | --standard-json");
  process.exitCode = 2;
}
