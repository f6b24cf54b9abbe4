import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import type { MachineCode } from '../codegen/x86/module.ts';
import type { Variant } from '../context/variant.ts';
import { makeExecutable } from './executable.ts';
import { cacheStem, publish } from './kernel-cache.ts';
import type { Kernels } from './kernels.ts';
import { LANES_OF, vectorSets, type VectorSet } from './processor.ts';

export const CONVENTION = process.platform === 'win32' ? 'windows' : 'system-v';

const DIGEST_BYTES = 32;
const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** Nothing checks machine code when it is run, so a cached file begins with its digest. */
function readCached(file: string): MachineCode | undefined {
  try {
    const stored = readFileSync(file);
    const content = stored.subarray(DIGEST_BYTES);
    return digestOf(content).equals(stored.subarray(0, DIGEST_BYTES))
      ? (deserialize(content) as MachineCode)
      : undefined;
  } catch {
    return undefined;
  }
}

async function emitAndCache(variant: Variant, file: string): Promise<MachineCode> {
  const [{ emitX86 }, { traceRoutines }] = await Promise.all([
    import('../codegen/x86/module.ts'),
    import('../passes/routines.ts'),
  ]);
  const code = emitX86(traceRoutines(variant), variant.lanes, CONVENTION);
  const content = serialize(code);
  // A cache that cannot be written only costs the next start some time.
  await publish(file, (draft) => writeFileSync(draft, Buffer.concat([digestOf(content), content]))).catch(
    () => {},
  );
  return code;
}

/** The built-in code, by default for the widest vectors that there are. Throws, with the reason, where it cannot run. */
export async function x86Kernels(
  variant: Omit<Variant, 'lanes'>,
  set: VectorSet = vectorSets()[0],
): Promise<{ kernels: Kernels; lanes: number }> {
  if (!vectorSets().includes(set)) throw new Error(`the processor has no ${set}`);
  const lanes = LANES_OF[set];
  const file = `${cacheStem([variant, lanes, CONVENTION])}.x86`;
  const { bytes, entries } = readCached(file) ?? (await emitAndCache({ ...variant, lanes }, file));
  return { kernels: { backend: 'native', code: makeExecutable(bytes), entries }, lanes };
}
