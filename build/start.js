// npm start [-- ARGS...]: installs and builds what is missing, then becomes the shockline command.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureDependencies } from './dependencies.js';
import { readJson, root } from './project.js';
import { ensureBuilt } from './targets.js';

ensureDependencies();
ensureBuilt(['node', 'renderer', 'main']);

// npm moves to the project's root, but the user's paths start where the command was typed.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

// In this process, so that signals and the exit code need no relay.
process.argv[1] = join(root, readJson('package.json').bin.shockline);
await import(pathToFileURL(process.argv[1]).href);
