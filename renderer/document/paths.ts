// The host's paths, which may be Windows ones.

function lastSeparator(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
}

export function baseName(path: string): string {
  return path.slice(lastSeparator(path) + 1) || path;
}

export function folderOf(path: string): string {
  const folder = path.slice(0, Math.max(lastSeparator(path), 0));
  return /^([A-Za-z]:)?$/.test(folder) ? path.slice(0, folder.length + 1) : folder;
}

export function stem(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]*(\.gz)?$/, '');
}

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[\\/]/.test(path);
}

/** How a case in `folder` names `path`: relative where it lies inside, so that the two can move together. */
export function nameFrom(folder: string, path: string): string {
  const inside = path.startsWith(folder) && /[\\/]/.test(path[folder.length] ?? '');
  return inside ? path.slice(folder.length + 1).replaceAll('\\', '/') : path;
}
