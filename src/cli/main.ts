#!/usr/bin/env node
// Node 22 and later can keep compiled code between runs. That must be on before the rest is loaded.
process.getBuiltinModule?.("node:module").enableCompileCache?.();

import("./program.ts").then(({ main }) => main(process.argv.slice(2)));
