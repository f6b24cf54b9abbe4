/** How pure code reaches files. The host implements it. */
export interface FileSource {
  /** Throws an InputError if the file is unreadable. */
  read(path: string): Promise<Uint8Array>;
  exists(path: string): Promise<boolean>;
  /** The path of `relative`, as named inside the file `from`. */
  resolve(from: string, relative: string): string;
}

/** A file for the host to write. `name` has no folder; `chunks` are made on demand and can be walked once. */
export interface OutputFile {
  name: string;
  chunks: Iterable<Uint8Array>;
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** `wing.fine.P3D` gives `wing.fine` and `.p3d`. */
export function splitExtension(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot).toLowerCase()] : [name, ''];
}

/** A name that the user gave a new file, less any extension. The `.5` of `t1.5` is a part of the name. */
export function typedStem(name: string): string {
  const [stem, extension] = splitExtension(name);
  return /^\.\d/.test(extension) ? name : stem;
}
