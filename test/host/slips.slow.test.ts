import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { wallResolutionNotes } from '../../host/runs/wall-resolution.ts';
import { galleryText } from '../case/support.ts';
import { solve } from '../solver/support.ts';
import { readCsv, readText, scratch, shockline } from './support.ts';

const SLIPS = new URL('../fixtures/slips/', import.meta.url);
const FILES = Object.fromEntries(
  readdirSync(SLIPS).map((name) => [name, readFileSync(new URL(name, SLIPS), 'utf8')]),
);
const flags = (sets) => sets.flatMap((set) => ['--set', set]);

function workspace(files = {}) {
  const cwd = scratch({ ...FILES, ...files });
  return {
    cwd,
    async run(name, out, ...sets) {
      const args = ['run', `${name}.yaml`, '--threads=1', `--out=${out}`, ...flags(sets)];
      const { code, stderr } = await shockline(args, { cwd });
      expect(code, stderr).toBe(0);
      return JSON.parse(readText(cwd, out, 'summary.json'));
    },
    async check(name, ...sets) {
      const { stdout } = await shockline(['check', `${name}.yaml`, '--json', ...flags(sets)], { cwd });
      return JSON.parse(stdout).warnings.map(({ reason }) => reason);
    },
  };
}

describe('a slip', () => {
  const SHORT = 'time={ end: 1e-12 }';
  it.each(['chord', 'flap', 'scaled-sutherland', 'suction'])(
    'in %s is worded alike by check and the run',
    async (name) => {
      const { run, check } = workspace();
      const warnings = await check(name);
      expect(warnings).toHaveLength(1);
      expect((await run(name, 'run', SHORT)).notes).toContain(warnings[0]);
    },
  );

  it('in the reference length is mended as the warning says', async () => {
    const { run } = workspace();
    const { forces, notes } = await run('chord', 'run', 'reference.length=0.3');
    expect([forces.lift, notes]).toEqual([expect.closeTo(0.441, 2), []]);
    // Lift acts at the quarter chord, and so turns the nose down about the origin.
    expect(forces.moment / forces.lift).toBeCloseTo(-0.25, 1);
  });

  it('in the size of a flapped section is mended by its chord', async () => {
    const { run } = workspace();
    const small = 'mesh.cells=[112,32]';
    const [enlarged, kept] = [await run('flap', 'a', small), await run('flap', 'b', small, 'mesh.chord=1')];
    // The lift goes with the section's size, but for a little that its Reynolds number does.
    expect(Math.abs(kept.forces.lift / enlarged.forces.lift - 0.9298)).toBeLessThan(0.015);
    expect(kept.notes).toEqual([]);
  });

  it("in Sutherland's constant is mended as the warning says", async () => {
    const law = 'physics.viscosity={ value: 2.5e-5, temperature: 1, constant: 110.4/220 }';
    const { forces, notes } = await workspace().run(
      'scaled-sutherland',
      'run',
      'freestream.reynolds=null',
      law,
    );
    expect([forces.drag, notes]).toEqual([expect.closeTo(0.00295, 4), []]);
  });

  it('is none in a closed tail, in capitals, or in decimal commas between semicolons', async () => {
    const { run, cwd } = workspace();
    expect((await run('closed-tail', 'tail', 'mesh.cells=[64,20]')).notes).toEqual([]);
    await run('semicolons', 'run');
    expect(readCsv(cwd, 'run', 'final.csv').u[0]).toBeCloseTo(0.375, 6);
    expect((await shockline(['export', 'run', '--format=TECPLOT'], { cwd })).code).toBe(0);
  });
});

describe('a start from another run', () => {
  it('at another altitude, speed or in other units takes less work than a cold one', async () => {
    const { run } = workspace();
    const SMALL = 'mesh.cells=[96,32]';
    const first = await run('new-altitude', 'first', SMALL);
    const high = await run('new-altitude', 'high', SMALL, 'initial.from=first', 'freestream.altitude=10000');
    expect(high.steps).toBeLessThanOrEqual(first.steps);
    expect([high.forces.lift, high.notes]).toEqual([expect.closeTo(first.forces.lift, 3), []]);

    const millimetres = [
      'physics.gasConstant=287.05e6',
      'freestream.pressure=0.1',
      'mesh.scale=1000',
      'reference.length=1000',
    ];
    const other = await run('new-altitude', 'other', SMALL, 'initial.from=first', ...millimetres);
    expect(other.work).toBeLessThan(first.work);
    expect(other.forces.drag / first.forces.drag).toBeCloseTo(1, 2);
    expect(other.notes).toEqual([expect.stringMatching(/in other units.*scaled from/)]);

    const fast = [SMALL, 'freestream.mach=0.3'];
    const [cold, warm] = [
      await run('new-altitude', 'cold', ...fast),
      await run('new-altitude', 'warm', ...fast, 'initial.from=first'),
    ];
    expect(warm.work).toBeLessThan(cold.work);
    expect(warm.forces.lift).toBeCloseTo(cold.forces.lift, 3);
  });

  it('that has no stream to be scaled by is warned of if its units differ', async () => {
    const { run, check } = workspace({ 'nozzle.yaml': galleryText('nozzle') });
    const small = ['mesh.cells=[20,4]', 'time={ maxSteps: 0 }'];
    await run('nozzle', 'first', ...small);
    const again = [...small, 'initial.from=first'];
    expect(await check('nozzle', ...again)).toEqual([]);
    const pascals = [...again, 'boundaries.2.totalPressure=1e5', 'constants.backPressure=75e3'];
    const warnings = await check('nozzle', ...pascals);
    expect(warnings[0]).toMatch(/pressure is 100000 .* and 1 in the run of initial\.from/);
    expect((await run('nozzle', 'second', ...pascals)).notes).toEqual(expect.arrayContaining(warnings));
  });
});

describe('the wall of a turbulent plate', () => {
  const plate = (model, height) =>
    solve('turbulent-plate', [
      `physics.turbulence=${model}`,
      'mesh.blocks.0.cells=[8,80]',
      'mesh.blocks.1.cells=[32,80]',
      ...[0, 1].map((block) => `mesh.blocks.${block}.stretch.j.size=${height}`),
    ]);
  const notesOf = ({ walls, problem }) => wallResolutionNotes(walls, problem);

  it('is judged by the model, and the note tells what it costs', async () => {
    const [finest, fine, coarse] = [
      await plate('sst', 1e-7),
      await plate('sst', 1e-6),
      await plate('sst', 1e-5),
    ];
    expect([notesOf(fine), notesOf(await plate('sa', 1e-5))]).toEqual([[], []]);
    const [, lost, thinner] = /about (\d+) % too low.*about ([\d.]+) times thinner/.exec(notesOf(coarse)[0]);
    expect(Math.abs(100 * (1 - coarse.forces.drag / finest.forces.drag) - Number(lost))).toBeLessThan(1);
    expect(Number(thinner) / 10).toBeCloseTo(1, 0);
    const sized = { ...coarse.problem, wording: { ...coarse.problem.wording, yPlus: 3 } };
    expect(wallResolutionNotes(coarse.walls, sized)[0]).toMatch(/Set mesh\.yPlus to 0\.3\.$/);
  });
});
