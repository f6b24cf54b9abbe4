import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { splitExtension, typedStem, type OutputFile } from '../../meshes/formats/files.ts';
import { Draft, makeFolder } from './atomic.ts';
import { Refusal } from '../process/faults.ts';
import { joinChunks } from '../../protocol/encoding.ts';
import type { Destination, Exported } from '../../protocol/routes.ts';
import { allowedPath, type FileAccess } from './file-access.ts';

/** In batches, so that a series holds one frame at a time. */
type Batches = Iterable<OutputFile[]> | AsyncIterable<OutputFile[]>;

export interface Delivery extends Destination {
  /** With `confirmed`: whether a file counts as a part of the one that was confirmed. */
  isPart?(file: string): boolean;
  /** Called for each file that is about to be replaced by other bytes. `isRepeat`: the export's first file is there too. */
  makeWay?(file: string, isRepeat: boolean): void;
}

const MOST_NAMED = 8;

function refuseToReplace(files: string[]): Refusal {
  if (files.length === 1) return new Refusal('exists', 'There is already such a file.', files[0]);
  const names = files.slice(0, MOST_NAMED).map((file) => basename(file));
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  return new Refusal(
    'exists',
    `There are already such files: ${names.join(', ')}${more}.`,
    dirname(files[0]),
  );
}

/**
 * Writes the files beside the destination's path. If any is in the way, it writes none and names them all, so that one
 * answer of the user's covers the whole export. Without a path it makes a download of them, and so it does for a page
 * that gives a name with no folder.
 */
export async function deliver(
  batches: Batches,
  { path, overwrite, confirmed, isPart, makeWay }: Delivery,
  access?: FileAccess,
): Promise<Exported> {
  if (path === undefined || (access && path === basename(path)))
    return { written: [], download: await bundle(batches, path) };
  const named = access ? allowedPath(access, path, 'write') : resolve(path);
  const isAgreed = (draft: Draft): boolean =>
    overwrite ||
    (confirmed && (draft.path === named || isPart?.(draft.path) || draft.changesNothing())) ||
    false;
  const drafts: Draft[][] = [];
  try {
    for await (const files of batches) {
      const batch: Draft[] = [];
      drafts.push(batch);
      makeFolder(dirname(named));
      for (const { name, chunks } of files) {
        const target = join(dirname(named), name);
        batch.push(new Draft(access ? allowedPath(access, target, 'write') : target, chunks));
      }
    }
    const inTheWay = drafts.flat().filter((draft) => existsSync(draft.path) && !isAgreed(draft));
    if (inTheWay.length > 0) throw refuseToReplace(inTheWay.map((draft) => draft.path));
    const isRepeat = existsSync(drafts[0]?.[0]?.path ?? named);
    for (const draft of makeWay ? drafts.flat() : [])
      if (existsSync(draft.path) && !draft.changesNothing()) makeWay?.(draft.path, isRepeat);
    // A batch's first file may be an index of the others.
    for (const draft of drafts.flatMap((batch) => batch.toReversed())) draft.publish();
    return { written: drafts.flat().map((draft) => draft.path) };
  } finally {
    for (const draft of drafts.flat()) draft.discard();
  }
}

async function bundle(batches: Batches, asked?: string): Promise<Exported['download']> {
  const contents = new Map<string, Uint8Array>();
  for await (const files of batches)
    for (const { name, chunks } of files) contents.set(name, joinChunks(chunks));
  const [[name, bytes]] = contents;
  if (contents.size === 1) return { name, bytes };
  const { zipSync } = await import('fflate');
  return {
    name: `${asked ? typedStem(asked) : splitExtension(basename(name))[0]}.zip`,
    bytes: zipSync(Object.fromEntries(contents), { level: 1 }),
  };
}
