import { isInSiUnits } from '../../figures/units.ts';
import { valueAt, type Mapping } from '../document/keys.ts';
import { draftFreestream } from '../document/supplied-values.ts';

const STATE = String.raw`(^initial|^exact|\.state|\.left|\.right)`;

const SI_UNITS: [RegExp, string][] = [
  [new RegExp(`${STATE}\\.rho$`), 'kg/m³'],
  [new RegExp(`${STATE}\\.[uv]$`), 'm/s'],
  [new RegExp(`${STATE}\\.p$|^boundaries\\.\\d+\\.(p|totalPressure)$|^freestream\\.pressure$`), 'Pa'],
  [/^(freestream|physics\.viscosity|boundaries\.\d+)\.(temperature|totalTemperature|constant)$/, 'K'],
  [/^physics\.viscosity(\.value)?$/, 'Pa·s'],
  [/^physics\.gasConstant$/, 'J/(kg·K)'],
  [/^(reference\.length|output\.probes\.\d+\.[xy])$/, 'm'],
  [/^reference\.area$/, 'm²'],
  [/^(time\.(end|step)|output\.(every|statistics\.from))$/, 's'],
];

export const isCaseInSiUnits = (data: Mapping): boolean =>
  isInSiUnits(draftFreestream(data)?.gasConstant ?? valueAt(data, 'physics.gasConstant'));

/** The unit of a key's value, if it has one in this case. */
export function unitOf(key: string, data: Mapping): string | undefined {
  if (key.endsWith('.angle')) return '°';
  if (key === 'freestream.altitude') return 'm';
  if (key === 'output.every' && valueAt(data, 'time.steady')) return 'steps';
  const unit = SI_UNITS.find(([pattern]) => pattern.test(key))?.[1];
  return unit && isCaseInSiUnits(data) ? unit : undefined;
}
