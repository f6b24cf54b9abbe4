import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { Variant } from '../context/variant.ts';
import { cacheStem, publish } from './kernel-cache.ts';
import type { Kernels } from './kernels.ts';

/** (module (func (param v128) (result v128) (f64x2.relaxed_madd (local.get 0) (local.get 0) (local.get 0)))) */
const FUSED_PROBE = Buffer.from(
  '0061736d0100000001060160017b017b030201000a0d010b00200020002000fd87020b',
  'hex',
);

function hasFusedMultiplyAdd(): boolean {
  // Node 20 has relaxed SIMD, but behind a flag; later versions have it on.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
  return WebAssembly.validate(FUSED_PROBE);
}

async function assemble(variant: Variant, fused: boolean): Promise<Uint8Array<ArrayBuffer>> {
  const [{ default: wabt }, { emitWasm }, { traceRoutines }] = await Promise.all([
    import('wabt'),
    import('../codegen/wasm.ts'),
    import('../passes/routines.ts'),
  ]);
  const parsed = (await wabt()).parseWat('kernels.wat', emitWasm(traceRoutines(variant), fused), {
    simd: true,
    threads: true,
    relaxed_simd: true,
  });
  const bytes = new Uint8Array(parsed.toBinary({}).buffer);
  parsed.destroy();
  return bytes;
}

export async function wasmKernels(variant: Variant): Promise<Kernels> {
  const fused = hasFusedMultiplyAdd();
  const file = `${cacheStem([variant, fused])}.wasm`;
  try {
    return { backend: 'wasm', module: new WebAssembly.Module(readFileSync(file)) };
  } catch {
    const bytes = await assemble(variant, fused);
    // A cache that cannot be written only costs the next start some time.
    await publish(file, (draft) => writeFileSync(draft, bytes)).catch(() => {});
    return { backend: 'wasm', module: new WebAssembly.Module(bytes) };
  }
}
