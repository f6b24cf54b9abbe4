import { routine, type Routine } from '../codegen/program.ts';
import { factoriseHeld, hold, sense } from '../implicit/held.kernel.ts';
import { extendBasis, keepDirection, keepResidual, perturb, project } from '../implicit/krylov.kernel.ts';
import { bundleOfColour, factoriseLines, relax } from '../implicit/line-solve.kernel.ts';
import { linearise } from '../implicit/linearise.kernel.ts';
import { assembleStep, judgeStep, takeStep } from '../implicit/step.kernel.ts';
import { addTurbulentFluxes } from '../sweep/turbulent-fluxes.kernel.ts';
import { measure, survey, update } from '../sweep/cells.kernel.ts';
import { contextOf, type Context } from '../context/context.kernel.ts';
import { factorise } from '../sweep/factors.kernel.ts';
import { prepareGauss } from '../sweep/gauss.kernel.ts';
import { Lines } from '../context/lines.kernel.ts';
import { addSources, lineariseSources } from '../sweep/sources.kernel.ts';
import { sweep } from '../sweep/sweep.kernel.ts';
import { hasSources, type Variant } from '../context/variant.ts';
import { PASSES, type Pass } from './names.ts';
import { addViscousFluxes } from '../sweep/viscous.kernel.ts';

type Writer = (context: Context, task: number, scratch: number) => void;

const alongLines =
  (write: (lines: Lines) => void): Writer =>
  (context, task, scratch) =>
    write(new Lines(context, task, scratch));

function addDiffusion(lines: Lines): void {
  const { turbulence } = lines.context;
  if (turbulence) addTurbulentFluxes(lines, turbulence);
  else addViscousFluxes(lines);
}

/** Traces every pass of one variant. A pass that the variant does not need is left out. */
export function traceRoutines(variant: Variant): Routine[] {
  const { implicit } = variant;
  const writers: Record<Pass, Writer | false> = {
    factorise: alongLines(factorise),
    survey: !implicit && survey,
    prepareGauss: variant.gauss && prepareGauss,
    sweep: alongLines(sweep),
    sources: hasSources(variant) && addSources,
    viscous: variant.equations === 'navier-stokes' && alongLines(addDiffusion),
    update: !implicit && update,
    measure,
    sense: implicit && alongLines(sense),
    hold: implicit && hold,
    factoriseHeld: implicit && alongLines(factoriseHeld),
    keepResidual: implicit && keepResidual,
    linearise: implicit && alongLines(linearise),
    lineariseSources: implicit && hasSources(variant) && lineariseSources,
    factoriseLines: implicit && alongLines(factoriseLines),
    relax:
      implicit &&
      ((context, task, scratch) => relax(new Lines(context, bundleOfColour(context, task), scratch))),
    extendBasis: implicit && extendBasis,
    keepDirection: implicit && keepDirection,
    perturb: implicit && perturb,
    project: implicit && project,
    assembleStep: implicit && assembleStep,
    takeStep: implicit && takeStep,
    judgeStep: implicit && judgeStep,
  };
  return PASSES.flatMap((name) => {
    const write = writers[name];
    return write ? [routine(name, (task, scratch) => write(contextOf(variant), task, scratch))] : [];
  });
}
