// Runs a development task written in TypeScript: `node bin/task.mjs bench/run.ts`.
import { runEntry } from './prepare.mjs';

const [entry] = process.argv.splice(2, 1);
if (!entry) throw new Error('Name the file to run.');
await runEntry(entry);
