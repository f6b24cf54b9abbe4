import { closeSync, existsSync, openSync, readSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Variant } from '../context/variant.ts';
import { cacheStem, publish } from './kernel-cache.ts';
import { openAddon, type Kernels } from './kernels.ts';

const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function compilerCommand(): string[] {
  const forThisProcessor = process.arch === 'x64' ? '-march=native' : '';
  return [...words(process.env.CC || 'cc'), ...words(process.env.SHOCKLINE_CFLAGS ?? forThisProcessor)];
}

/** Machines that share a home folder must not share code for instructions that only some of them have. */
function processorIdentity(): string {
  if (process.platform !== 'linux') return cpus()[0]?.model ?? '';
  const [file, start] = [openSync('/proc/cpuinfo', 'r'), Buffer.alloc(8192)];
  const text = start.toString('latin1', 0, readSync(file, start));
  closeSync(file);
  return ['model name', 'flags', 'Features']
    .map((key) => new RegExp(`^${key}\\s*:.*`, 'm').exec(text)?.[0])
    .join();
}

async function refuseHopelessCompiler(): Promise<void> {
  if (process.platform === 'win32') throw new Error('no C compiler is used on Windows');
  // Without Apple's developer tools, `cc` is a stand-in that raises a dialog to install them.
  if (process.platform !== 'darwin' || !/^(\/usr\/bin\/)?(cc|gcc|clang)$/.test(compilerCommand()[0])) return;
  const { spawnSync } = await import('node:child_process');
  const { status, stdout } = spawnSync('xcode-select', ['--print-path'], { encoding: 'utf8' });
  // An upgrade of the system can remove the tools and leave their path set.
  if (status !== 0 || !existsSync(stdout.trim()))
    throw new Error("Apple's developer tools are not installed (xcode-select --install)");
}

/** Runs the compiler on `source`, and returns what it printed. */
async function compile(options: string[], source: string): Promise<string> {
  const { execFile } = await import('node:child_process');
  const [program, ...flags] = compilerCommand();
  return new Promise((resolve, reject) => {
    const child = execFile(
      program,
      [...flags, ...options, '-x', 'c', '-'],
      { timeout: 300_000 },
      (error, out, complaint) => {
        if (!error) return resolve(out);
        const reason =
          complaint.split('\n').find((line) => /error/i.test(line)) ?? `exit status ${error.code}`;
        reject(
          new Error(
            error.code === 'ENOENT'
              ? `no C compiler "${program}" was found`
              : `"${program}" failed: ${reason}`,
          ),
        );
      },
    );
    // A compiler that quits early closes the pipe; its exit status tells the story.
    child.stdin?.on('error', () => {}).end(source);
  });
}

/** The first line of what the compiler says of itself. Throws, with the reason, where there is none. */
export async function compilerVersion(): Promise<string> {
  await refuseHopelessCompiler();
  return (await compile(['--version'], '')).split('\n')[0];
}

function loads(file: string): boolean {
  try {
    return typeof openAddon(file).attach === 'function';
  } catch {
    rmSync(file, { force: true });
    return false;
  }
}

/** Compiles the variant once per machine. Throws, with the reason, where that cannot be done. */
export async function nativeKernels(
  variant: Omit<Variant, 'lanes'>,
): Promise<{ kernels: Kernels; lanes: number }> {
  const stem = cacheStem([variant, process.platform, process.arch, processorIdentity(), compilerCommand()]);
  const fileFor = (lanes: number): string => `${stem}-${lanes}.node`;
  let lanes = [8, 4].find((count) => existsSync(fileFor(count)) && loads(fileFor(count)));
  if (!lanes) {
    await refuseHopelessCompiler();
    lanes = (await compile(['-dM', '-E'], '')).includes('__AVX512F__') ? 8 : 4;
    const [{ emitC }, { traceRoutines }] = await Promise.all([
      import('../codegen/c.ts'),
      import('../passes/routines.ts'),
    ]);
    const source = emitC(traceRoutines({ ...variant, lanes }), lanes);
    const linking = process.platform === 'darwin' ? ['-bundle', '-undefined', 'dynamic_lookup'] : ['-shared'];
    const options = [
      '-O2',
      '-ffp-contract=fast',
      '-fno-math-errno',
      '-fno-strict-aliasing',
      '-fPIC',
      '-w',
      ...linking,
    ];
    await publish(fileFor(lanes), async (draft) => void (await compile([...options, '-o', draft], source)));
    openAddon(fileFor(lanes));
  }
  return { kernels: { backend: 'native', file: fileFor(lanes) }, lanes };
}
