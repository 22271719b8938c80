// A real track through the real Mars, timed in turn with an earlier commit.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { published } from './data.mjs';
import { ionoslab, median, repeat, scratch, show, spread } from './measure.mjs';

const ROUNDS = 7;
const LEAST_GAIN = 2.5;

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

export function track({ against }) {
  const files = published('A real track', 's_00792303_geom.tab', 'langlais2019.txt');
  if (!files) return;
  const [geometry, coefficients] = files;
  const rows = readFileSync(geometry, 'utf8').trim().split('\n').length;
  const root = build(against);
  const field = `field=${JSON.stringify({ model: 'crustal', file: coefficients })}`;
  const jobs = {
    'MARSIS echoes': ['echo', '--out', scratch('echo')],
    'SHARAD echoes': ['echo', '--out', scratch('echo'), '--set', 'radar.instrument=sharad'],
    'Plan rows': ['plan', '--out', scratch('plan.csv')],
  };
  for (const [name, job] of Object.entries(jobs)) {
    const args = [...job, 'tools/bench/track.yaml', '--set', field, '--track', geometry, '--workers', '1'];
    const rounds = repeat(ROUNDS, () =>
      [root, '.'].map((from) => rows / ionoslab(args, { oneCore: true, from }).seconds),
    );
    const [then, now] = [0, 1].map((at) => rounds.map((round) => round[at]));
    const gains = rounds.map((round) => round[1] / round[0]);
    show(`${name} a second, ${against}`, spread(then, 0));
    show(`${name} a second, working tree`, spread(now, 0));
    show('Gain', spread(gains, 2), `≥ ${LEAST_GAIN}`, median(gains) >= LEAST_GAIN);
  }
}
