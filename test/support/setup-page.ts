import { ensureBuilt } from '../../build/targets.js';

export default function setup() {
  ensureBuilt(['renderer']);
}
