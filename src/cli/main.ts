#!/usr/bin/env node
import { isMainThread } from "node:worker_threads";

// The threads run this same file, so that the command needs no second entry point once it is bundled.
if (isMainThread) import("./program.ts").then(({ main }) => main(process.argv.slice(2)));
else import("./thread.ts").then(({ serveTasks }) => serveTasks());
