#!/usr/bin/env node
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hostProject, stage } from './stage.mjs';

const host = hostProject();
/** @type {typeof import('./prepare.mjs')} */
const { runEntry } = await import(
  host ? pathToFileURL(join(stage(host), 'bin/prepare.mjs')).href : './prepare.mjs'
);
await runEntry('cli/main.ts');
