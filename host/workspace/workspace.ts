import { basename, dirname, join } from 'node:path';
import { galleryFolder } from '../cases/gallery.ts';
import type { CaseSource } from '../../protocol/routes.ts';
import { isAllowed, allowedPath, realPath, stepsWithin, type FileAccess } from '../disk/file-access.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { memberFolder, STUDY_LAYOUT, type Plan } from '../study/folder.ts';
import { isFolder } from '../disk/atomic.ts';

function addTo(list: string[], path: string): void {
  if (!list.includes(path)) list.push(path);
}

/** The folders that the user has opened since this launch. */
export class Workspace {
  readonly home: string;
  readonly access: FileAccess;
  private readonly gallery = realPath(galleryFolder());
  /** The page could name any file in a case, save it and open it. So what it wrote opens nothing further. */
  private readonly writtenByPage = new Set<string>();

  constructor(home: string) {
    this.home = realPath(home);
    this.access = { folders: [this.home], readOnlyFolders: [this.gallery], files: [] };
  }

  /** A folder, or the folder of a file. */
  allow(path: string): void {
    // A file may be a link into another folder, and its names are relative to the link.
    for (const place of isFolder(path) ? [path] : [dirname(path), dirname(realPath(path))]) {
      const folder = realPath(place);
      if (!stepsWithin(this.gallery, folder) && !this.canWrite(folder)) addTo(this.access.folders, folder);
    }
  }

  /** Lets the files that an opened case names be read. */
  allowNamedBy(casePath: string, named: { path: string; kind: string }[]): void {
    if (this.writtenByPage.has(realPath(casePath))) return;
    for (const { path, kind } of named) {
      addTo(kind === 'run' ? this.access.readOnlyFolders : this.access.files, realPath(path));
    }
  }

  noteWritten(path: string): void {
    this.writtenByPage.add(realPath(path));
  }

  readable(path: string): string {
    return allowedPath(this.access, path, 'read');
  }

  writable(path: string): string {
    return allowedPath(this.access, path, 'write');
  }

  /** A run folder none of whose entries is a link that leads outside the opened folders. */
  runFolder(path: string, purpose: 'read' | 'write' = 'read'): string {
    for (const name of Object.values(LAYOUT)) allowedPath(this.access, join(path, name), purpose);
    return allowedPath(this.access, path, purpose);
  }

  /** A study folder in which nothing that it will write to is a link that leads outside the opened folders. */
  studyFolder(path: string, { members }: Plan): string {
    for (const name of Object.values(STUDY_LAYOUT)) this.writable(join(path, name));
    for (const member of members) this.runFolder(memberFolder(path, member), 'write');
    return this.writable(path);
  }

  canRead(path: string): boolean {
    return isAllowed(this.access, path, 'read');
  }

  canWrite(path: string): boolean {
    return isAllowed(this.access, path, 'write');
  }

  isInGallery(path: string): boolean {
    return stepsWithin(this.gallery, realPath(path)) !== undefined;
  }

  /** Where a case's runs and studies go: beside the user's own case, and in the workspace for any other. */
  runsFolderFor(casePath: string): string {
    const beside = join(dirname(casePath), 'runs');
    const isOwn = !this.isInGallery(casePath) && basename(casePath) !== LAYOUT.case && this.canWrite(beside);
    return isOwn ? beside : this.writable(join(this.home, 'runs'));
  }

  /** With the path that its file names are relative to. */
  place({ text, path }: CaseSource): Required<CaseSource> {
    return { text, path: path === undefined ? join(this.home, 'untitled.yaml') : this.readable(path) };
  }
}
