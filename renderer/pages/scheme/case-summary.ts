import type { Case } from '../../../solver/case/schema.ts';
import { formatNumber } from '../../../figures/format.ts';
import { choiceLabel } from '../../forms/case-rules.ts';
import { specAt, variantIndex, variantsOf } from '../../document/spec.ts';

/** The main choices of a case, for a last look before it runs. */
export function caseSummary({ physics, scheme, time, output }: Case): Record<string, string | undefined> {
  const models = variantsOf(specAt('physics'));
  return {
    Equations: models[variantIndex(models, physics)].title,
    Scheme: `${choiceLabel('', scheme.reconstruction)}, order ${scheme.order}`,
    Flux: choiceLabel('', scheme.flux),
    Stepping:
      time.steady?.method === 'implicit'
        ? 'Implicit'
        : time.step
          ? `Implicit, in steps of ${formatNumber(time.step)}`
          : `${choiceLabel('', time.integrator)}, CFL ${time.cfl}`,
    Until: time.steady
      ? 'steady'
      : time.end === undefined
        ? `step ${time.maxSteps}`
        : `t = ${formatNumber(time.end, 6)}`,
    Writes: output.formats.map((format) => choiceLabel('', format)).join(', ') || undefined,
  };
}
