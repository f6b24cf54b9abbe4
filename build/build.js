// npm run build [-- TARGET...]
import { ensureDependencies } from './dependencies.js';
import { fail } from './project.js';
import { ALL_TARGETS, ensureBuilt } from './targets.js';

const asked = process.argv
  .slice(2)
  .map(
    (name) =>
      ALL_TARGETS.find((target) => target === name) ??
      fail(`There is no target "${name}". The targets are ${ALL_TARGETS.join(', ')}.`),
  );
ensureDependencies();
ensureBuilt(asked.length > 0 ? asked : ALL_TARGETS);
