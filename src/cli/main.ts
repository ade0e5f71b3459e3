#!/usr/bin/env node
import { keepCompiledCode } from "./code-cache.ts";

const args = process.argv.slice(2);
keepCompiledCode(/^[a-z-]+$/.test(args[0] ?? "") ? args[0] : "lohi");
import("./program.ts").then(({ main }) => main(args));
