import { open, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { FileSource } from '../../meshes/formats/files.ts';
import { LIMITS } from '../../meshes/formats/limits.ts';
import { InputError } from '../../common/input-error.ts';
import { diskError } from '../process/faults.ts';
import { describeBytes } from '../process/memory.ts';

/** One read takes less than 2 GiB. */
const READ_STEP = 2 ** 30;

/** Refuses, before reading, a file past the limit, and a pipe or device, which might never end. */
export async function readBytes(file: string, limit = LIMITS.fileBytes): Promise<Uint8Array> {
  try {
    const facts = await stat(file);
    if (!facts.isFile()) {
      throw new InputError(`It is ${facts.isDirectory() ? 'a folder, ' : ''}not an ordinary file.`, { file });
    }
    if (facts.size > limit) {
      throw new InputError(`It holds ${describeBytes(facts.size)}; the limit is ${describeBytes(limit)}.`, {
        file,
      });
    }
    const bytes = new Uint8Array(facts.size);
    const handle = await open(file);
    try {
      for (let done = 0; done < bytes.length;) {
        const { bytesRead } = await handle.read(bytes, done, Math.min(bytes.length - done, READ_STEP));
        if (bytesRead === 0) return bytes.subarray(0, done);
        done += bytesRead;
      }
      return bytes;
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw diskError(error, 'read', file);
  }
}

/** Every file that the user can read. */
export const diskFiles: FileSource = {
  read: (path) => readBytes(path),
  exists: async (path) => (await stat(path).catch(() => undefined))?.isFile() ?? false,
  // A case written on Windows also runs elsewhere.
  resolve: (from, relative) => resolve(dirname(from), relative.replaceAll('\\', '/')),
};

/** Remembers what was read, by absolute path. */
export function recordingFiles(files: FileSource): FileSource & { record: Map<string, Uint8Array> } {
  const record = new Map<string, Uint8Array>();
  return {
    ...files,
    record,
    async read(path): Promise<Uint8Array> {
      const bytes = await files.read(path);
      record.set(resolve(path), bytes);
      return bytes;
    },
  };
}
