import { readFileSync, writeFileSync } from 'node:fs';
import type { Variant } from '../sweep/variant.ts';
import { cacheStem, publish } from './kernel-cache.ts';
import type { Kernels } from './kernels.ts';

async function assemble(variant: Variant): Promise<Uint8Array<ArrayBuffer>> {
  const [{ default: wabt }, { emitWasm }, { traceRoutines }] = await Promise.all([
    import('wabt'),
    import('../codegen/wasm.ts'),
    import('../sweep/routines.ts'),
  ]);
  const parsed = (await wabt()).parseWat('kernels.wat', emitWasm(traceRoutines(variant)), {
    simd: true,
    threads: true,
  });
  const bytes = new Uint8Array(parsed.toBinary({}).buffer);
  parsed.destroy();
  return bytes;
}

export async function wasmKernels(variant: Variant): Promise<Kernels> {
  const file = `${cacheStem(variant)}.wasm`;
  try {
    return { backend: 'wasm', module: new WebAssembly.Module(readFileSync(file)) };
  } catch {
    const bytes = await assemble(variant);
    // A cache that cannot be written only costs the next start some time.
    await publish(file, (draft) => writeFileSync(draft, bytes)).catch(() => {});
    return { backend: 'wasm', module: new WebAssembly.Module(bytes) };
  }
}
