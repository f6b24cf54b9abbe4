import { InputError } from '../../common/input-error.ts';
import { WASM_LANES } from '../codegen/target.ts';
import type { Backend } from '../solution.ts';
import type { Variant } from '../context/variant.ts';
import type { Kernels } from './kernels.ts';
import { nativeKernels } from './native-backend.ts';
import { wasmKernels } from './wasm-backend.ts';
import { x86Kernels } from './x86-backend.ts';

export interface Compiled {
  kernels: Kernels;
  lanes: number;
  /** Why WebAssembly runs although nobody asked for it. */
  note?: string;
}

type Source = (variant: Omit<Variant, 'lanes'>) => Promise<Compiled>;

/** Where native code may come from, in order: the built-in emitter, which is ready at once, and a C compiler, unless the user names one. */
function nativeSources(): Source[] {
  const named = process.env.SHOCKLINE_NATIVE;
  if (!named) return [x86Kernels, nativeKernels];
  if (named === 'cc') return [nativeKernels];
  if (named === 'avx512' || named === 'avx2') return [(variant) => x86Kernels(variant, named)];
  throw new InputError('must be cc, avx512 or avx2', { key: 'SHOCKLINE_NATIVE' });
}

/** Native code where there can be any, else WebAssembly, unless one is asked for. */
export async function compileKernels(variant: Omit<Variant, 'lanes'>, wanted?: Backend): Promise<Compiled> {
  const reasons: string[] = [];
  for (const source of wanted === 'wasm' ? [] : nativeSources()) {
    try {
      return await source(variant);
    } catch (error) {
      reasons.push(error instanceof Error ? error.message.split('\n')[0] : String(error));
    }
  }
  const why = reasons.join(', and ');
  if (wanted === 'native') throw new InputError(`the native back end cannot be used: ${why}`);
  const note = wanted ? undefined : `The solver runs in WebAssembly, which is slower: ${why}.`;
  return { kernels: await wasmKernels({ ...variant, lanes: WASM_LANES }), lanes: WASM_LANES, note };
}
