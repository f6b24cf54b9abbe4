// The contract between the page and the host. Each route is `POST /api/NAME`, and client.ts calls it.
// Paths are absolute and in the host's own notation. A route with nothing to take or give uses null.
import type { InputPlace } from '../common/input-error.ts';
import type { StoredBlock } from '../meshes/formats/index-planes.ts';
import type { Join, Mesh } from '../meshes/mesh.ts';
import type { Backend, Frame, WallProfile } from '../solver/solution.ts';
import type { OnScreen } from './reports.ts';
import type { ResultExport, RunHistory, RunScene, RunStatus, RunSummary } from './runs.ts';
import type { StudyPlace, StudyStatus } from './studies.ts';

export type * from './bridge.ts';
export type * from './reports.ts';
export type * from './runs.ts';
export type * from './studies.ts';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Session {
  version: string;
  shell: 'desktop' | 'browser';
  cores: number;
  /** Whether studies can be sent to Slurm from here. */
  slurm: boolean;
  separator: '/' | '\\';
  /** Where dialogs start, and where the runs of unsaved and gallery cases go. */
  workspace: string;
  /** What `shockline open FILE` named; pass it to `files.open`. */
  initialPath?: string;
}

export interface GalleryEntry {
  name: string;
  title: string;
  description: string;
  /** Pass it to `files.open`. */
  path: string;
  text: string;
}

/** Judged by name for files (so a mesh with an odd name is `other`, and still opens) and by content for folders. */
export type PathKind = 'case' | 'mesh' | 'run' | 'study' | 'folder' | 'other';

export interface PathEntry {
  name: string;
  path: string;
  kind: PathKind;
  bytes?: number;
  /** Set on a run that is a member of a study. */
  isMember?: true;
  /** Milliseconds since 1970: when changed, or in the recent list when opened. */
  modified: number;
}

export interface FolderListing {
  path: string;
  /** Absent where the parent has not been opened. */
  parent?: string;
  /** The opened folders, for the dialog's side bar. */
  roots: string[];
  /** Folders first. */
  entries: PathEntry[];
}

/** A case as it stands in the editor. File names in it are relative to `path`, or else to the workspace. */
export interface CaseSource {
  text: string;
  path?: string;
}

export interface Issue {
  reason: string;
  place: InputPlace;
}

export interface CaseCheck {
  /** Empty when the case can run. */
  issues: Issue[];
  /** What lets it run, but looks like a mistake. */
  warnings?: Issue[];
  cells?: number;
  memoryBytes?: number;
}

/** Named boundaries and their proposed types are in `mesh.boundaries`. */
export interface MeshView {
  mesh: Mesh;
  joins: Join[];
}

export type Opened =
  /** `readOnly`: a gallery case, which needs "save as". */
  | { kind: 'case'; path: string; text: string; readOnly: boolean }
  /** Name `path` as `mesh.file` of a case to use it. */
  | { kind: 'mesh'; path: string; view: MeshView }
  /** A mesh too, but the case must choose a `mesh.plane` of it. */
  | { kind: '3d-mesh'; path: string }
  /** Coordinates of a section. Name `path` as `mesh.file` of the airfoil generator. */
  | { kind: 'airfoil'; path: string; title: string }
  | { kind: 'run'; path: string; run: RunStatus }
  | { kind: 'study'; path: string; study: StudyStatus }
  | { kind: 'folder'; path: string };

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** With `path` the host writes there; an existing file needs `overwrite`. Without it, or with a bare name, it is a download. */
export interface Destination {
  path?: string;
  overwrite?: boolean;
  /** The user has agreed to replace `path` itself, but no other file of the export. */
  confirmed?: boolean;
}

/** `download` is a zip where the format needs several files. */
export interface Exported {
  written: string[];
  download?: NamedBytes;
  /** What else the user should know of it. */
  notes?: string[];
}

export interface FormatChoice {
  name: string;
  label: string;
  /** With its dot. */
  extension: string;
}

export interface RunOptions {
  threads?: number;
  backend?: Backend;
  /** Get ready, but take no step. */
  paused?: boolean;
}

interface Route<Request, Reply> {
  request: Request;
  reply: Reply;
}
type OnRun<Reply, More = unknown> = Route<{ id: string } & More, Reply>;

export interface Routes {
  'session.read': Route<null, Session>;
  'gallery.list': Route<null, GalleryEntry[]>;
  'formats.list': Route<null, { mesh: FormatChoice[]; result: FormatChoice[]; fields: string[] }>;
  /** Newest first. Opening and saving add to it. */
  'recent.list': Route<null, PathEntry[]>;
  /** Without `path`, forgets all. */
  'recent.forget': Route<{ path?: string }, null>;
  /** Kept between launches, which localStorage is not, since the port changes. */
  'preferences.read': Route<null, Record<string, Json>>;
  /** Merges; null removes a key. */
  'preferences.write': Route<Record<string, Json>, null>;

  /** Without `path`, the workspace. */
  'folders.list': Route<{ path?: string }, FolderListing>;
  'folders.create': Route<{ path: string }, FolderListing>;
  /**
   * For a typed path that was `forbidden`. The host asks at the terminal that started it, so tell the user to look
   * there. It fails as `forbidden`, with advice, on a no or where there is no terminal.
   */
  'folders.request': Route<{ path: string }, FolderListing>;
  'files.open': Route<{ path: string }, Opened>;
  'files.read': Route<{ path: string }, Uint8Array>;
  /** False also outside the opened folders. */
  'files.exists': Route<{ path: string }, boolean>;
  /** Stores files side by side under the workspace. `main` is the case, or else the mesh: pass it to `files.open`. */
  'files.upload': Route<{ files: NamedBytes[] }, { paths: string[]; main: string }>;

  /** Relative file names are rewritten to hold from the new place, so adopt the reply's text. */
  /** With `lastSaved`, the case's own file is not replaced unasked if it now holds another text. */
  'case.save': Route<
    { source: CaseSource; path: string; overwrite?: boolean; lastSaved?: string },
    Required<CaseSource>
  >;
  /** All that `shockline check` does, mesh and boundaries included. */
  'case.check': Route<{ source: CaseSource }, CaseCheck>;
  /** For each file that the case names, a text that changes when the file does. Cheap: poll it. */
  'case.stamps': Route<{ source: CaseSource }, string[]>;
  /** Needs only `mesh` and `constants` to be right. A folded mesh is returned too. */
  'case.mesh': Route<{ source: CaseSource }, MeshView>;
  /** The blocks of the case's mesh file as it stores them, for choosing a plane. */
  'case.blocks': Route<{ source: CaseSource }, StoredBlock[]>;
  /** The initial state at cell centres. Boundaries may be missing. */
  'case.initial': Route<{ source: CaseSource }, Frame>;
  'mesh.export': Route<{ source: CaseSource; format: string } & Destination, Exported>;

  /** Replies once the solver is ready. `folder` defaults to runs/NAME, after the file or else the title, numbered when taken. */
  'runs.start': Route<{ source: CaseSource; folder?: string; overwrite?: boolean } & RunOptions, RunStatus>;
  /** The runs started or opened since the host's launch, oldest first. */
  'runs.list': Route<null, RunStatus[]>;
  /** Run folders under runs/ of the opened folders, newest first; pass one to `files.open`. */
  'runs.past': Route<null, (PathEntry & { summary: RunSummary })[]>;
  /** Cheap: poll it. */
  'runs.status': OnRun<RunStatus>;
  'runs.pause': OnRun<RunStatus>;
  /** One step, then paused. */
  'runs.step': OnRun<RunStatus>;
  /** Goes on from a pause. */
  'runs.resume': OnRun<RunStatus>;
  /** Replies once the checkpoint and results are written. */
  'runs.stop': OnRun<RunStatus>;
  /** Starts a run that is over from its checkpoint, under the same id. `set` is as `--set`: `time.end=4`. */
  'runs.continue': OnRun<RunStatus, { set?: string[] } & RunOptions>;
  /** Stops the run if need be and drops it from the list. Its folder stays. */
  'runs.close': OnRun<null>;
  'runs.scene': OnRun<RunScene>;
  /** Rows from index `since`. Keep your first `from` rows and append these; ask next with `next`. */
  'runs.history': OnRun<RunHistory, { since: number }>;
  /**
   * The latest state, also of a run that is over or has failed. Null if it is still the one at step `after`.
   * The host paces live frames by delaying its reply, so just ask again when you have drawn the last.
   * `fields` keeps only those named.
   */
  'runs.frame': OnRun<Frame | null, { after?: number; fields?: string[] }>;
  /** `index` is into the status's `snapshots`. */
  'runs.snapshot': OnRun<Frame, { index: number; fields?: string[] }>;
  /** The average over time so far; null if the run has none. */
  'runs.mean': OnRun<Frame | null>;
  /** The case's exact solution at the given places, by variable; null if it has none. */
  'runs.exact': OnRun<Frame['fields'] | null, { time: number; x: Float64Array; y?: Float64Array }>;
  'runs.walls': OnRun<WallProfile[]>;
  'runs.summary': OnRun<RunSummary>;
  'runs.export': OnRun<Exported, ResultExport & Destination>;

  /** The studies that are going, here or on Slurm. */
  'study.list': Route<null, StudyStatus[]>;
  /** Cheap: poll it. */
  'study.read': Route<{ path: string }, StudyStatus>;
  /** `vary` is as `--vary`: `freestream.angle=0,2,4`. The folder is runs/NAME-study, numbered when taken. */
  'study.start': Route<{ source: CaseSource; vary: string[] } & StudyPlace, StudyStatus>;
  /** Stops its members at a checkpoint. */
  'study.stop': Route<{ path: string }, StudyStatus>;
  /** Goes on with the members that are unfinished or have failed. */
  'study.continue': Route<{ path: string } & StudyPlace, StudyStatus>;
  /** One HTML file on a run or a study. A run that goes on in this host is reported as it is now. */
  'report.export': Route<{ folder: string } & OnScreen & Destination, Exported>;
}

export type RouteName = keyof Routes;
export type RequestOf<Name extends RouteName> = Routes[Name]['request'];
export type ReplyOf<Name extends RouteName> = Routes[Name]['reply'];

/** `exists`: ask the user, then repeat with `overwrite`. `forbidden`: outside the opened folders, or no token. */
export type FaultKind = 'input' | 'exists' | 'forbidden' | 'not-found' | 'failed';

/** The body of a refusal, in JSON; every other reply is a packet. */
export interface Fault {
  kind: FaultKind;
  /** Complete, with the place. */
  message: string;
  issues: Issue[];
}
