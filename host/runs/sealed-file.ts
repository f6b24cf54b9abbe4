// The binary files of a run folder: 12 bytes of signature, the version as a uint32, a packet, and the SHA-256 of it all.
import { createHash } from 'node:crypto';
import { InputError } from '../../common/input-error.ts';
import { writeAtomically } from '../disk/atomic.ts';
import { decodePacket, packetChunks } from '../../protocol/encoding.ts';

const SIGNATURES = { checkpoint: 'SHOCKLINE CK', frame: 'SHOCKLINE FR', scene: 'SHOCKLINE SC' };
type Kind = keyof typeof SIGNATURES;

const VERSION = 1;
const HEAD_BYTES = 16;
const CHECKSUM_BYTES = 32;
/** One update of a hash takes less than 2 GiB. */
const HASH_STEP = 2 ** 30;

/** A file that is not as we wrote it. */
export class DamagedFile extends InputError {}

function checksum(chunks: Uint8Array[]): Buffer {
  const hash = createHash('sha256');
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += HASH_STEP) hash.update(chunk.subarray(at, at + HASH_STEP));
  }
  return hash.digest();
}

export function writeSealed(path: string, kind: Kind, value: unknown): void {
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(VERSION, head.write(SIGNATURES[kind]));
  const chunks = [head, ...packetChunks(value)];
  writeAtomically(path, [...chunks, checksum(chunks)]);
}

export function unseal(bytes: Uint8Array, kind: Kind, file: string): unknown {
  const head = Buffer.from(bytes.subarray(0, HEAD_BYTES));
  const signature = SIGNATURES[kind];
  if (
    bytes.length < HEAD_BYTES + CHECKSUM_BYTES ||
    head.toString('latin1', 0, signature.length) !== signature
  ) {
    throw new DamagedFile(`It is damaged: it does not begin as a ${kind} file does.`, { file });
  }
  const body = bytes.subarray(0, -CHECKSUM_BYTES);
  if (!checksum([body]).equals(bytes.subarray(-CHECKSUM_BYTES))) {
    throw new DamagedFile('It is damaged: its checksum is wrong.', { file });
  }
  const version = head.readUInt32LE(signature.length);
  if (version > VERSION) {
    throw new InputError(
      `A later release of Shockline wrote it (version ${version}; this reads ${VERSION}).`,
      { file },
    );
  }
  return decodePacket(body.subarray(HEAD_BYTES));
}
