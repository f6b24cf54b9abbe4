import { parse } from 'yaml';
import { readCaseText } from './case-text.ts';
import { caseName, galleryPaths } from './gallery.ts';
import type { GalleryEntry } from '../../protocol/routes.ts';

export function readGallery(): Promise<GalleryEntry[]> {
  return Promise.all(
    galleryPaths().map(async (path) => {
      const [name, text] = [caseName(path), await readCaseText(path)];
      const { title = name, description = '' } = parse(text) as Partial<GalleryEntry>;
      return { name, title, description: description.trim(), path, text };
    }),
  );
}
