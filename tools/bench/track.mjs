// Tracks, timed in turn with an earlier commit.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { published } from './data.mjs';
import { ionoslab, repeat, scratch, show, spread } from './measure.mjs';

/** Builds a commit of this repository in a folder of its own. */
function build(commit) {
  const root = scratch('commit');
  const run = (program, args, cwd) => execFileSync(program, args, { cwd, stdio: 'pipe' });
  try {
    run('git', ['archive', '--output', scratch('commit.tar'), '--end-of-options', commit]);
  } catch {
    console.error(`There is no commit ${commit} here. Name one with --against, in a clone that has its history.`);
    process.exit(2);
  }
  console.log(`Building ${commit}…`);
  mkdirSync(root);
  run('tar', ['-xf', scratch('commit.tar')], root);
  run('npm', ['ci'], root);
  return root;
}

export function track({ against, rounds }) {
  const jobs = {
    'Slant echoes': ['echo', 'dipole-pass', '--track', 'pass', '--set', 'path.angle=20 deg', '--out', scratch('echo')],
  };
  const [geometry, coefficients] = published('A real track', 's_00792303_geom.tab', 'langlais2019.txt') ?? [];
  if (geometry) {
    const field = `field=${JSON.stringify({ model: 'crustal', file: coefficients })}`;
    const real = ['tools/bench/track.yaml', '--set', field, '--track', geometry];
    jobs['MARSIS echoes'] = ['echo', ...real, '--out', scratch('echo')];
    jobs['SHARAD echoes'] = ['echo', ...real, '--out', scratch('echo'), '--set', 'radar.instrument=sharad'];
    jobs['A plan'] = ['plan', ...real, '--out', scratch('plan.csv')];
  }
  const root = build(against);
  for (const [name, job] of Object.entries(jobs)) {
    const pairs = repeat(rounds, () =>
      [root, '.'].map((from) => ionoslab([...job, '--workers', '1'], { oneCore: true, from }).seconds),
    );
    show(
      `${name}, in seconds`,
      spread(
        pairs.map(([, now]) => now),
        1,
      ),
    );
    show(
      `  over the time of ${against}`,
      spread(
        pairs.map(([then, now]) => now / then),
        2,
      ),
    );
  }
}
