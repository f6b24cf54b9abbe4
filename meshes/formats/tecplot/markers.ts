/** The single-precision numbers that lead the records of a binary Tecplot file. */
export const MARKERS = {
  zone: 299,
  /** From version 191; an ordered zone is laid out as before. */
  newerZone: 298,
  endOfHeader: 357,
  geometry: 399,
  text: 499,
  labels: 599,
  user: 699,
  datasetAuxiliary: 799,
  variableAuxiliary: 899,
} as const;
