export type StudyValue = string | number | boolean | null;

export interface StudyTable {
  folder: string;
  title: string;
  /** The case keys that were varied; they are the first columns. */
  varied: string[];
  columns: string[];
  /** A member each, by column. */
  rows: Record<string, StudyValue>[];
  /** Each row's run folder. */
  memberFolders: string[];
}

export interface StudyStatus extends StudyTable {
  /** Where its members are being run, as far as this host knows. */
  going?: 'here' | 'slurm';
  job?: string;
  /** The share of each member that is done. */
  fractions: number[];
  /** The rows whose values make the case invalid. They can never run. */
  invalid: number[];
  /** What has gone wrong with the study as a whole, such as a full disk. */
  trouble?: string;
}

/** Here, unless `slurm` is given. `time` and `cpus` are for each member. */
export interface StudyPlace {
  threads?: number;
  slurm?: { partition?: string; account?: string; time?: string; cpus?: number };
}

/** Measured points to lay over a chart. */
export interface Measured {
  /** The chart's title, or else its y label; then " | " and its x label. */
  chart: string;
  name: string;
  x: number[];
  y: number[];
}
