// What counts as the chord of a section that comes from a file.
import type { Point } from '../../topology/edges.ts';
import { InputError } from '../../../common/input-error.ts';
import { midpoint, noseOf } from './section.ts';

export interface DrawnSection {
  /** With x from 0 to 1. */
  points: Point[];
  /** In chords: the x of the nose, and how far the tail lies behind it. */
  nose: number;
  size: number;
}

/** Files of clean sections miss their chord by less than this. */
const UNNOTICED = 0.005;
/** A flap or a slat changes the length in x by less than this share. */
const DEFLECTED = 0.3;
/** A tail that lies this share of the length off the level of the nose has been deflected, or the section turned. */
const DROOP = 0.03;
/** A stated chord that is this many times off the section's length is in other units. */
const FAR_OFF = 10;

const short = (value: number, digits = 4): number => Number(value.toPrecision(digits));

/** Files are drawn on a chord of 1, or 100, or else at full size, where only a drooping tail shows a flap. */
function resizeWarning(length: number, droop: number): string | undefined {
  const round = 10 ** Math.round(Math.log10(length));
  const growth = round / length - 1;
  const isDeflected = Math.abs(droop) > DROOP * length;
  if (Math.abs(growth) <= UNNOTICED) return undefined;
  const found = `The section in the file is ${short(length)} long in x`;
  if (Math.abs(length / round - 1) < DEFLECTED && (round === 1 || isDeflected)) {
    const change = `${growth > 0 ? 'enlarged' : 'shrunk'} by ${short(100 * Math.abs(growth), 2)} %`;
    return (
      `${found}, so it was ${change} to fill the chord. If it is drawn on a chord of ${round}, ` +
      `as with a deflected flap, "chord: ${round}" in the mesh keeps its size.`
    );
  }
  if (!isDeflected) return undefined;
  return (
    `${found}, and that was taken for its chord, though its tail is not level with its nose. If it is deflected ` +
    'or turned, that has enlarged it; "chord" in the mesh, in the units of the file, keeps its size.'
  );
}

/** Without a stated `chord` the section is stretched from x = 0 to 1. With one it keeps its size and its place. */
export function sizedSection(
  drawn: Point[],
  chord: number | undefined,
  warn: (reason: string) => void,
): DrawnSection {
  const [nose, tail] = [drawn[noseOf(drawn)], midpoint(drawn[0], drawn[drawn.length - 1])];
  const length = tail[0] - nose[0];
  const points = drawn.map(([x, y]): Point => [(x - nose[0]) / length, y / length]);
  if (chord === undefined) {
    const reason = resizeWarning(length, tail[1] - nose[1]);
    if (reason) warn(reason);
    return { points, nose: 0, size: 1 };
  }
  if (Math.max(length / chord, chord / length) > FAR_OFF) {
    const reason = `is in the units of the file, where the section is ${short(length)} long; scale sets the size of the mesh`;
    throw new InputError(reason, { key: 'chord' });
  }
  return { points, nose: nose[0] / chord, size: length / chord };
}
