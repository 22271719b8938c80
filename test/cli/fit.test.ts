import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../support/command.js';
import { sounding, uniform } from '../support/scenarios.js';

const DENSITY = 'ionosphere.layers.1.density';
/** The table holds 10¹⁴ m⁻², and the slab is 100 km thick. */
const files = {
  'a.json': sounding({ layers: [{ model: 'table', file: 'ne.csv' }, uniform(3e10, 100, 200)], title: '<b>' }),
  'ne.csv': 'altitude (km),density (m^-3)\n200,1e9\n300,1e9',
  'data.csv': 'altitude (km),tecPerM2,observer\n400,1.0e15,a\n500,1.2e15,b',
};
const FIT = ['fit', 'a.json', '--data', 'data.csv', '--free', DENSITY];

it('prints the values in SI units, the misfit and the rows', () => {
  expect(workspace(files).json(...FIT)).toMatchObject({
    values: { [DENSITY]: { value: expect.closeTo(1e10, -8), error: expect.closeTo(1e9, -7), unit: 'm^-3' } },
    rms: { tecPerM2: expect.closeTo(1e14, -11) },
    rows: 2,
    converged: true,
    warnings: ['data.csv: these columns set nothing: "observer".'],
  });
});

it('writes a scenario that runs from another folder, and a picture', () => {
  const { succeed, json, path, text } = workspace(files);
  mkdirSync(path('out'));
  expect(succeed(...FIT, '--out', 'out/b.yaml', '--plot', 'p.svg').stdout).toMatch(/density +1e10 m\^-3 +1e9 m\^-3/);
  expect(json('run', 'out/b.yaml').tecPerM2).toBeWithin(1e12, 1.1e15);
  expect(text('p.svg')).toMatch(/&lt;b&gt;.*Data less model/s);
});

it('writes a scenario that runs from inside a folder that is a symbolic link', () => {
  const { succeed, shell, path } = workspace(files);
  mkdirSync(path('far/away'), { recursive: true });
  symlinkSync('far/away', path('link'));
  succeed(...FIT, '--out', 'link/b.yaml');
  for (const command of ['cd link; ionoslab run b.yaml --json', 'ionoslab run link/b.yaml --json']) {
    const { stdout, stderr } = shell(command);
    expect(stderr).not.toContain('error');
    expect(JSON.parse(stdout).tecPerM2).toBeWithin(1e12, 1.1e15);
  }
});

it('exits with 1 when it does not converge, and keeps an earlier scenario', () => {
  const { run, text, list } = workspace({ ...files, 'b.yaml': 'earlier' });
  const { status, stdout, stderr } = run(...FIT, '--max-iterations', '0', '--out', 'b.yaml', '--json');
  expect([status, JSON.parse(stdout).converged, text('b.yaml'), list().length]).toEqual([1, false, 'earlier', 4]);
  expect(stderr).toContain('The fit did not converge');
});

it("takes a sweep's output as data, and names other columns with --column", () => {
  const { succeed, json, write } = workspace(files);
  succeed(
    'sweep',
    'a.json',
    '--vary',
    'radar.frequency=2,3,5 MHz',
    '--set',
    `${DENSITY}=8e9 m^-3`,
    '--set',
    'field.up=99 nT',
    '--out',
    'data.csv',
  );
  expect(json(...FIT, '--free', 'field.up').values['field.up'].value).toBeWithin(1e-12, 99e-9);
  write('data.csv', '400 1.1e15\n500 1.1e15');
  const { rms } = json('fit', 'a.json', '--data', 'data.csv', '--column', 'altitude (km)=1', '--column', 'tecPerM2=2');
  expect(rms.tecPerM2).toBeWithin(1e9, 2e15);
});

it('refuses bad input by its line, and leaves measured columns to fit alone', () => {
  const { refusal, succeed } = workspace({
    ...files,
    'bad.csv': 'altitude (km),surface.signalLossDb\n400,1\n500,high',
  });
  expect(refusal('fit', 'a.json', '--data', 'bad.csv')).toContain('bad.csv:3: column "surface.signalLossDb"');
  expect(refusal('fit', 'a.json')).toContain('--data FILE');
  expect(refusal('fit', 'a.json', '--data', 'data.csv', '--out', 'b.yaml')).toContain('Add --free');
  expect(succeed('sweep', 'a.json', '--track', 'bad.csv').stderr).toContain('set nothing');
});
