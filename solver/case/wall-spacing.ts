/**
 * The `yPlus` of a generated grid that keeps a model's drag within about 1 % of that on an ever finer wall.
 * SST's ω is singular at a wall, so its error falls only in proportion to the first cell.
 */
export const proposedYPlus = (turbulence: unknown): number => ((turbulence ?? 'sa') === 'sa' ? 1 : 0.3);
