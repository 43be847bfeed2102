#!/usr/bin/env node
// Prints the Forge artifacts of the named contracts in the form `abigen --combined-json` reads.
// One abigen run for a whole package declares a struct once, however many contracts use it.
const contracts = {};
for (const name of process.argv.slice(2)) {
  const { abi, bytecode } = require(`../out/${name}.sol/${name}.json`);
  // abigen would declare eip712Domain's result type once for each contract. Nothing may call it
  // anyway: the reference OCX contracts lack it.
  const bound = abi.filter((entry) => entry.name !== "eip712Domain");
  contracts[`${name}.sol:${name}`] = { abi: bound, bin: bytecode.object.replace(/^0x/, "") };
}
console.log(JSON.stringify({ contracts }));
