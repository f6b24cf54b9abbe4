import { ChartArea, File, FileCode, Folder, Grid3x3, Table2 } from '@lucide/vue';
import type { Component } from 'vue';
import type { PathKind } from '../../protocol/routes.ts';

export const PATH_ICONS: Record<PathKind, Component> = {
  case: FileCode,
  mesh: Grid3x3,
  run: ChartArea,
  study: Table2,
  folder: Folder,
  other: File,
};
