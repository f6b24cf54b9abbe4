import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createHost } from '../../host/api/api.ts';
import { connectToHost } from '../../protocol/client.ts';
import { decodePacket, encodePacket } from '../../protocol/encoding.ts';
import { CHANNEL, channelFolder, channelMesh, readCsv, readText, scratch, TUBE, until } from './support.ts';

const hosts = [];
async function connect(options) {
  const host = await createHost({ shell: 'browser', settingsFolder: scratch(), ...options });
  hosts.push(host);
  return Object.assign(connectToHost('shockline://app/', host.handle), { host });
}
afterAll(() => Promise.all(hosts.map((host) => host.close())));

const bytesOf = (text) => new TextEncoder().encode(text);
const refusal = (reply) =>
  reply.then(
    () => 'accepted',
    ({ kind }) => kind,
  );

const work = channelFolder();
const source = { text: CHANNEL, path: join(work, 'channel.yaml') };
const settingsFolder = scratch();
const activity = [];
let call;
beforeAll(async () => {
  call = await connect({ workspace: work, settingsFolder, onActivity: (going) => activity.push(going) });
});

describe('packets', () => {
  it('carry typed arrays, text and numbers that JSON lacks', () => {
    const value = {
      bytes: Uint8Array.of(1, 2, 3),
      deep: [{ x: Float64Array.of(0.1, -0, NaN).subarray(1) }],
      text: 'é"\n',
      end: Infinity,
    };
    expect(decodePacket(encodePacket(value))).toEqual(value);
  });

  it('are refused when cut short', () => {
    const packet = encodePacket({ x: new Float64Array(4) });
    for (const length of [0, 3, 12, packet.length - 1])
      expect(() => decodePacket(packet.subarray(0, length))).toThrow();
  });
});

describe('requests', () => {
  const post = (name, body) =>
    call.host.handle(new Request(`shockline://app/api/${name}`, { method: 'POST', body }));

  it.each(
    [
      ['files.open', '{"path": 3}', 400, /files\.open\.path/],
      ['files.open', '{', 400, /neither a packet nor JSON/],
      ['files.open', `{"path": "${'x'.repeat(17e6)}"}`, 400, /limit of 16 MB/],
      ['constructor', 'null', 404, /no route/],
      ['runs.status', '{"id": "99"}', 404, /no longer open/],
    ].map((row, n) => [n, ...row]),
  )('are validated (%i)', async (_, name, body, status, message) => {
    const response = await post(name, body);
    expect([response.status, (await response.json()).message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  });
});

describe('cases', () => {
  it('are listed in the gallery, and open read-only', async () => {
    const sod = (await call('gallery.list', null)).find(({ name }) => name === 'sod');
    expect(await call('files.open', { path: sod.path })).toMatchObject({
      kind: 'case',
      text: sod.text,
      readOnly: true,
    });
    expect(await refusal(call('case.save', { source: sod, path: sod.path, overwrite: true }))).toBe(
      'forbidden',
    );
  });

  it('are checked, with the place of each fault', async () => {
    expect(await call('case.check', { source })).toMatchObject({ issues: [], cells: 96 });
    const text = TUBE.replace('order: 3', 'order: 4').replace('u: 0', 'u: sine(x)');
    const { issues } = await call('case.check', { source: { text } });
    expect(issues.map(({ place }) => [place.key, place.line])).toEqual([
      ['initial.u', 3],
      ['scheme.order', 7],
    ]);
  });

  it('give their mesh and initial state before the rest is right', async () => {
    const text = TUBE.replace('slip-wall', 'brick-wall');
    expect((await call('case.mesh', { source: { text } })).mesh.blocks[0].x[20]).toBeCloseTo(0.5, 14);
    const { rho } = (await call('case.initial', { source: { text } })).fields;
    expect([rho[19], rho[20]]).toEqual([1, 0.125]);
  });

  it('see a mesh file that has changed', async () => {
    const changing = { text: 'mesh: { file: changing.p2d }' };
    for (const ni of [5, 9]) {
      writeFileSync(join(work, 'changing.p2d'), channelMesh(ni));
      expect((await call('case.mesh', { source: changing })).mesh.blocks[0].ni).toBe(ni);
    }
  });

  it('keep their mesh and comments when saved elsewhere, and ask before replacing a file', async () => {
    const path = join(work, 'variants', 'copy.yaml');
    const saved = await call('case.save', { source: { ...source, text: `# Mine\n${CHANNEL}` }, path });
    expect(readText(path)).toBe(saved.text);
    expect(saved.text).toMatch(/^# Mine\n.*\.\.\/meshes\/channel\.p2d/s);
    expect((await call('case.check', { source: saved })).issues).toEqual([]);
    expect(await refusal(call('case.save', { source, path }))).toBe('exists');
    expect(await refusal(call('case.save', { source, path: join(work, 'script.sh') }))).toBe('input');
  });

  it('export a mesh that can be uploaded again', async () => {
    const { download } = await call('mesh.export', { source, format: 'plt' });
    const { main } = await call('files.upload', {
      files: [{ name: 'notes.txt', bytes: bytesOf('') }, download],
    });
    const { view } = await call('files.open', { path: main });
    expect(view.mesh.blocks[0].y).toEqual((await call('case.mesh', { source })).mesh.blocks[0].y);
  });
});

describe('runs', () => {
  it('are stepped, stopped, continued, exported and opened again', async () => {
    const { id, folder } = await call('runs.start', { source, paused: true });
    expect(folder).toBe(join(work, 'runs', 'channel'));
    expect(await call('runs.step', { id })).toMatchObject({ state: 'paused', steps: 1 });
    expect((await call('runs.list', null)).map((run) => run.id)).toEqual([id]);
    expect(Object.keys((await call('runs.frame', { id, after: 0, fields: ['p'] })).fields)).toEqual(['p']);
    expect(await call('runs.frame', { id, after: 1 })).toBeNull();
    expect((await call('runs.walls', { id }))[0].name).toBe('floor');
    const early = await call('runs.history', { id, since: 0 });
    expect(await call('runs.stop', { id })).toMatchObject({ state: 'stopped', steps: 1 });

    expect((await call('runs.continue', { id, set: ['time.end=0.2'] })).id).toBe(id);
    await until(async () => (await call('runs.status', { id })).state === 'finished');
    expect(activity).toEqual([1, 0]);
    const samples = [...early.samples, ...(await call('runs.history', { id, since: early.next })).samples];
    expect(samples.map(({ dt }) => dt)).toEqual(readCsv(folder, 'history.csv').dt);
    expect(samples.map(({ probes }) => probes[0][3])).toEqual(readCsv(folder, 'probes.csv')['crest.p']);
    expect(samples.map(({ forces }) => forces.lift)).toEqual(readCsv(folder, 'forces.csv').lift);

    const { download } = await call('runs.export', { id, format: 'vtk', snapshot: 'all' });
    expect(Object.keys(unzipSync(download.bytes))).toEqual([
      'channel-0000.vts',
      'channel-0001.vts',
      'channel-0002.vts',
      'channel.pvd',
    ]);
    const request = { id, format: 'csv', fields: ['mach'], snapshot: 0, path: join(work, 'start.csv') };
    await call('runs.export', request);
    expect(readCsv(request.path).mach[0]).toBeCloseTo(1.5, 12);
    expect(await refusal(call('runs.export', request))).toBe('exists');

    const later = await connect({ workspace: work });
    const [past] = await later('runs.past', null);
    const { run } = await later('files.open', { path: past.path });
    expect([...(await later('runs.frame', { id: run.id })).fields.rho]).toEqual(
      readCsv(folder, 'final.csv').rho,
    );
    expect((await later('runs.snapshot', { id: run.id, index: 1 })).time).toBe(0.1);
    expect((await later('runs.scene', { id: run.id })).mesh.blocks[0].ni).toBe(17);
  });

  it('give the exact solution, throttle live frames, and are checkpointed when the host closes', async () => {
    const own = await connect({ workspace: scratch() });
    const { id, folder } = await own('runs.start', {
      source: { text: TUBE.replace('end: 0.2', 'end: 1e9') },
    });
    // The star pressure of Sod's tube, from Toro's table 4.3.
    expect((await own('runs.exact', { id, time: 0.2, x: Float64Array.of(0.7) })).p[0]).toBeCloseTo(
      0.30313,
      5,
    );
    const began = performance.now();
    for (let frame = 0; frame < 4; frame++) await own('runs.frame', { id });
    expect(performance.now() - began).toBeGreaterThan(290);
    expect(await own('runs.status', { id })).toMatchObject({
      state: 'running',
      secondsLeft: expect.any(Number),
    });
    await own.host.close();
    expect(JSON.parse(readText(folder, 'summary.json')).state).toBe('stopped');
  });
});

describe('paths outside the opened folders', () => {
  const outside = scratch({ 'wing.p2d': channelMesh(), 'other.p2d': channelMesh(), 'tube.yaml': TUBE });
  const naming = (name) => CHANNEL.replace('meshes/channel.p2d', JSON.stringify(join(outside, name)));

  it('are refused by every route, however they are spelt', async () => {
    symlinkSync(outside, join(work, 'link'));
    mkdirSync(join(work, '.hidden'));
    mkdirSync(`${work}-sibling`);
    const { id } = await call('runs.start', { source: { text: TUBE } });
    const spellings = [
      outside,
      join(work, 'link'),
      `${work}/../${outside.split('/').at(-1)}`,
      `${work}-sibling`,
      join(work, '.hidden'),
      'meshes',
    ];
    for (const folder of spellings) {
      const path = `${folder}/tube.yaml`;
      const requests = {
        'files.open': { path },
        'files.read': { path },
        'folders.list': { path: folder },
        'folders.create': { path: `${folder}/new` },
        'study.read': { path: folder },
        'case.save': { source, path, overwrite: true },
        'case.mesh': { source: { text: TUBE, path } },
        'mesh.export': { source, format: 'vts', path: `${folder}/mesh.vts` },
        'runs.start': { source, folder },
        'runs.export': { id, format: 'csv', path: `${folder}/out.csv` },
      };
      for (const [name, request] of Object.entries(requests)) {
        expect(await refusal(call(name, request)), `${name} in ${folder}`).toBe('forbidden');
      }
    }
    expect(readText(outside, 'tube.yaml')).toBe(TUBE);
    expect(await refusal(call('files.upload', { files: [{ name: '../up.yaml', bytes: bytesOf('') }] }))).toBe(
      'input',
    );
    const listing = await call('folders.list', {});
    expect(listing.parent).toBeUndefined();
    expect(listing.entries.filter(({ name }) => ['link', '.hidden', 'meshes'].includes(name))).toHaveLength(
      1,
    );
  });

  it('are not opened by a case that the page wrote', async () => {
    const text = naming('other.p2d');
    const saved = await call('case.save', { source: { text }, path: join(work, 'saved.yaml') });
    const uploaded = await call('files.upload', { files: [{ name: 'dropped.yaml', bytes: bytesOf(text) }] });
    for (const path of [saved.path, uploaded.main]) await call('files.open', { path });
    for (const name of ['case.mesh', 'runs.start'])
      expect(await refusal(call(name, { source: saved }))).toBe('forbidden');
  });

  it('are open for the mesh that an opened case names, and for nothing beside it', async () => {
    writeFileSync(join(work, 'far.yaml'), naming('wing.p2d'));
    const opened = await call('files.open', { path: join(work, 'far.yaml') });
    expect((await call('case.check', { source: opened })).issues).toEqual([]);
    // Twice, since the first puts it among the recent files.
    for (let time = 0; time < 2; time++) await call('files.open', { path: join(outside, 'wing.p2d') });
    expect(await refusal(call('files.read', { path: join(outside, 'other.p2d') }))).toBe('forbidden');
    const overMesh = { source, format: 'p2d', path: join(outside, 'wing.p2d'), overwrite: true };
    expect(await refusal(call('mesh.export', overMesh))).toBe('forbidden');
  });

  it('are opened by consent from outside the page, and then as recent files', async () => {
    const answers = [false, true];
    const options = { workspace: join(scratch(), 'unmade'), settingsFolder: scratch() };
    const asking = await connect({ ...options, confirmFolder: async () => answers.shift() });
    expect(await refusal(asking('folders.request', { path: outside }))).toBe('forbidden');
    expect((await asking('folders.request', { path: outside })).entries.map(({ kind }) => kind)).toEqual([
      'mesh',
      'case',
      'mesh',
    ]);
    await asking('files.open', { path: join(outside, 'tube.yaml') });
    await asking('preferences.write', { theme: 'dark', gone: null });

    const next = await connect(options);
    expect(await next('preferences.read', null)).toEqual({ theme: 'dark' });
    const [recent] = await next('recent.list', null);
    expect((await next('files.open', { path: recent.path })).text).toBe(TUBE);
    expect([(await next('folders.list', {})).entries, existsSync(options.workspace)]).toEqual([[], false]);
  });
});
