import { InputError, type InputPlace } from '../../common/input-error.ts';
import type { Fault, FaultKind } from '../../protocol/routes.ts';

/** Bad input of a kind that a caller can act on. */
export class Refusal extends InputError {
  constructor(
    readonly kind: Exclude<FaultKind, 'failed'>,
    reason: string,
    file?: string,
  ) {
    super(reason, file === undefined ? {} : { file });
  }

  /** Keeps its kind. */
  override within(place: InputPlace): InputError {
    return this.place.file === undefined ? super.within(place) : this;
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  EIO: 'the disk reports an error',
};
const FAULTS_OF_THE_MACHINE = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EIO'];

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A file-system error in plain words. It is bad input where another path would mend it. Others pass through. */
export function diskError(error: unknown, action: 'read' | 'written' | 'created', path: string): unknown {
  const code = errorCode(error);
  if (!(code in SYSTEM_CAUSES)) return error;
  const reason = `It cannot be ${action}: ${SYSTEM_CAUSES[code]}.`;
  if (FAULTS_OF_THE_MACHINE.includes(code)) return new Error(`${path}: ${reason}`);
  return new Refusal(code === 'ENOENT' ? 'not-found' : 'input', reason, path);
}

export function toFault(error: unknown): Fault {
  if (!(error instanceof InputError)) return { kind: 'failed', message: messageOf(error), issues: [] };
  const { message, reason, place } = error;
  return { kind: error instanceof Refusal ? error.kind : 'input', message, issues: [{ reason, place }] };
}

/** The error again, on the far side of a thread. */
export function fromFault({ kind, message, issues }: Fault): Error {
  if (kind === 'failed') return new Error(message);
  return Object.assign(new Refusal(kind, issues[0].reason), { message, place: issues[0].place });
}
