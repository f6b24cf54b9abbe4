// Sutherland's constant is a temperature and air's viscosity has units, so neither suits a case in other units.
import { AIR, AIR_VISCOSITY } from '../case/freestream.ts';
import { extremes } from '../case/given-ranges.ts';
import type { Problem, Viscosity, Warning } from '../problem.ts';
import { rounded } from './wording.ts';

type Sutherland = Extract<Viscosity, { law: 'sutherland' }>;

/** The coldest wind tunnels stay above this many kelvin. A lower temperature is scaled, or in degrees Celsius. */
const COLDEST = 40;
/** No one gas is this many times hotter or colder than the temperatures in its own law. */
const FAR_APART = 30;
const RANKINE_PER_KELVIN = 1.8;
/** Air's gas constant per degree Rankine: in ft²/s², ft lbf/lb, in²/s², in lbf/lb and Btu/lb. */
const RANKINE_AIR = [1716.5, 53.35, 247_180, 640.2, 0.06856];
/** Air near room temperature, in Pa s. */
const SI_VISCOSITIES = [1.7e-5, 1.87e-5];

const isNear = (value: number, wanted: number, share = 0.01): boolean =>
  Math.abs(value / wanted - 1) <= share;
const isRankine = (gasConstant: number): boolean => RANKINE_AIR.some((known) => isNear(gasConstant, known));
const isSiAir = (viscosity: number): boolean =>
  viscosity >= SI_VISCOSITIES[0] && viscosity <= SI_VISCOSITIES[1];

/** The size of a kelvin in the case's unit of temperature, if its gas constant is air's in a known one. */
export function degreesPerKelvin(gasConstant: number): number | undefined {
  if (isRankine(gasConstant)) return RANKINE_PER_KELVIN;
  return isNear(gasConstant, AIR.gasConstant) ? 1 : undefined;
}

/** Why the case does not seem to be in kelvin, and what air's constant would then be. */
function otherScale(
  temperature: number,
  gasConstant: number,
): { sign: string; constant: string } | undefined {
  const { constant } = AIR_VISCOSITY;
  if (isRankine(gasConstant))
    return {
      sign: `a gas constant of ${rounded(gasConstant)} is air's in degrees Rankine`,
      constant: (RANKINE_PER_KELVIN * constant).toFixed(1),
    };
  if (!(temperature > 0 && temperature < COLDEST)) return undefined;
  return {
    sign: `a temperature of ${rounded(temperature)} is hardly in kelvin`,
    constant: `${rounded((constant * temperature) / 288.15)} if ${rounded(temperature)} stands for 288 K`,
  };
}

/** Of the law that a free stream supplies, which passes through the stream's own temperature. */
function suppliedFault(law: Sutherland, gasConstant: number, fromReynolds: boolean): string | undefined {
  const scale = otherScale(law.temperature, gasConstant);
  if (fromReynolds)
    return (
      scale &&
      `The viscosity follows Sutherland's law with air's constant of ${law.constant} K, but ${scale.sign}. ` +
        `Use kelvin, or replace freestream.reynolds with physics.viscosity: { value: ${Number(law.value.toPrecision(6))}, ` +
        `temperature: ${Number(law.temperature.toPrecision(6))}, constant: S }, where S is ${scale.constant}.`
    );
  // Nitrogen is near enough.
  if (!scale && isNear(gasConstant, AIR.gasConstant, 0.05)) return undefined;
  const sign =
    scale?.sign ?? `a gas constant of ${rounded(gasConstant)} is that of another gas, or in other units`;
  return `The viscosity is that of air in SI units, by Sutherland's law in kelvin, but ${sign}. Give physics.viscosity in the units of the case.`;
}

function statedFault(law: Viscosity, gasConstant: number, [coldest, hottest]: number[]): string | undefined {
  if (law.law === 'sutherland') {
    const scale = isNear(law.constant, AIR_VISCOSITY.constant) ? otherScale(hottest, gasConstant) : undefined;
    if (scale)
      return `Sutherland's constant of ${law.constant} is air's in kelvin, but ${scale.sign}. In those units it is ${scale.constant}; check the law's other values too.`;
    if (
      isNear(law.constant, RANKINE_PER_KELVIN * AIR_VISCOSITY.constant) &&
      isNear(gasConstant, AIR.gasConstant) &&
      law.temperature > 450
    )
      return `Sutherland's law is given in degrees Rankine, but a gas constant of ${rounded(gasConstant)} is air's in kelvin. Give both in the same units.`;
    const isApart =
      Math.max(law.temperature, law.constant) > FAR_APART * hottest || FAR_APART * law.temperature < coldest;
    if (hottest > 0 && isApart)
      return `Sutherland's law has a temperature of ${rounded(law.temperature)} and a constant of ${rounded(law.constant)}, but the gas is at ${rounded(hottest)}. Give all three in the same units.`;
  }
  if (!isSiAir(law.value) || !isRankine(gasConstant)) return undefined;
  return `A viscosity of ${rounded(law.value)} is air's in SI units, but a gas constant of ${rounded(gasConstant)} is air's in English units. Give both in the same units.`;
}

export function viscosityUnits({ physics, given, wording: { viscosityKey } }: Problem): Warning[] {
  if (!('viscosity' in physics)) return [];
  const { viscosity, gasConstant } = physics;
  const isSupplied = viscosityKey !== 'physics.viscosity' && viscosity.law === 'sutherland';
  const reason = isSupplied
    ? suppliedFault(viscosity, gasConstant, viscosityKey === 'freestream.reynolds')
    : statedFault(viscosity, gasConstant, extremes(given, 'temperature'));
  return reason ? [{ key: isSupplied ? 'freestream.temperature' : viscosityKey, reason }] : [];
}
