import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createHost } from '../../host/api/api.ts';
import { connectToHost } from '../../protocol/client.ts';
import { runCase, writeReport } from '../../host/library.entry.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { CHANNEL, channelFolder, readText, scratch, shockline, until } from './support.ts';

const MARKUP = '</title></pre></text><script>alert(1)</script><img src=x onerror="a"> {{title}} &amp;';
const TUBE = {
  title: MARKUP,
  description: MARKUP,
  mesh: { generator: 'line', cells: [20] },
  initial: { rho: 'x < 0.5 ? 1 : 0.125', p: 'x < 0.5 ? 1 : 0.1' },
  exact: { riemann: { at: 0.5 } },
  boundaries: [{ side: ['imin', 'imax'], type: 'neumann', name: MARKUP }],
  scheme: { order: 3 },
  time: { end: 0.1 },
  output: { formats: ['csv'], probes: [{ name: MARKUP, x: 0.6 }] },
};
const OWN_TAGS =
  'html head meta title style body h1 h2 p div table tr th td figure pre footer svg g rect path text defs clipPath';

describe.concurrent('a report', () => {
  it("keeps the user's text as text, and lays measurements over the charts that they name", async () => {
    const cwd = scratch({ 'tunnel.csv': 'x,p (Pa)\n0.1,1\n0.6,0.3\n', 'other.csv': 'a,b\n1,2\n3,4\n' });
    const { folder, errors } = await runCase(
      { path: 'tube.yaml', text: JSON.stringify(TUBE) },
      { out: join(cwd, 'run') },
    );
    const [made, refused] = await Promise.all([
      shockline(['report', 'run', '--measurements', 'tunnel.csv'], { cwd }),
      shockline(['report', 'run', '--out', 'other.html', '--measurements', 'other.csv'], { cwd }),
    ]);
    expect([made.code, made.stdout]).toEqual([0, `${join(folder, 'report.html')}\n`]);
    const html = readText(folder, 'report.html');
    const tags = new Set(Array.from(html.matchAll(/<(\w+)/g), ([, name]) => name));
    expect([...tags].filter((name) => !OWN_TAGS.split(' ').includes(name))).toEqual([]);
    expect(html.match(/&lt;script&gt;/g).length).toBeGreaterThan(6);
    expect(html).toContain(errors.rho.l2.toExponential(3));
    expect(html).toContain('at the last instant');
    expect(html).not.toContain('Imbalance');
    expect(html.split('<figure').filter((figure) => figure.includes('>tunnel<'))).toEqual([
      expect.stringMatching(/^ aria-label="Pressure"/),
    ]);

    expect([refused.code, existsSync(join(cwd, 'other.html'))]).toEqual([2, false]);
    expect(refused.stderr).toMatch(/other\.csv: its headings \(a, b\) name the two axes of no chart/);
  });

  it('of a run that is going has its tables and pictures of one instant, and leaves it going', async ({
    onTestFinished,
  }) => {
    const workspace = channelFolder();
    const host = await createHost({ shell: 'browser', workspace, settingsFolder: scratch() });
    onTestFinished(() => host.close());
    const call = connectToHost('http://localhost/', host.handle);
    const text = CHANNEL.replace('end: 0.3', 'end: 1e6').replace('every: 0.1, ', '');
    const { id, folder } = await call('runs.start', { source: { text }, threads: 1 });
    const timeNow = async () => (await call('runs.status', { id })).time;
    const before = await until(timeNow);
    const html = new TextDecoder().decode((await call('report.export', { folder })).download.bytes);
    const times = Array.from(html.matchAll(/\bt (?:=|&#x3D;) (\d+(?:\.\d+)?)/g), ([, time]) => Number(time));
    expect(html).toContain('Still running');
    expect(times.length).toBeGreaterThan(3);
    expect(new Set(times).size).toBe(1);
    expect(times[0]).toBeGreaterThan(0.999 * before);
    await until(async () => (await timeNow()) > 1.001 * times[0]);
    await call('runs.pause', { id });
    expect(readText(await writeReport(folder))).toContain('as of its last checkpoint');
  });

  it('is written on a run of version 1, in one file, and replaces none unasked', async () => {
    const [run, out] = [join(packageRoot(), 'test/fixtures/host/version-1/run'), join(scratch(), 'old.html')];
    expect(await writeReport(run, { out })).toBe(out);
    const links = Array.from(readText(out).matchAll(/(?:href|src)="(.{0,21})/g), ([, start]) => start);
    expect(links).toEqual(['data:image/png;base64', 'data:image/png;base64']);
    await expect(writeReport(run, { out })).rejects.toThrow('already such a file');
    await expect(writeReport(scratch())).rejects.toThrow('neither a run nor a study');
  });
});
