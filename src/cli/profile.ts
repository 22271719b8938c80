import type { Command } from 'commander';
import { InputError } from '../base/errors.js';
import { inKm, rounded } from '../base/text.js';
import { type ProfileRow, profileAltitudes, profileRow } from '../medium/profile-rows.js';
import { CSV_ROWS, csvLine } from '../node/formats/csv.js';
import { RowWriter } from '../node/formats/rows.js';
import { stdout } from '../node/stdout.js';
import type { Ray } from '../propagation/ray/ray.js';
import { rayRow } from '../propagation/ray/ray-rows.js';
import { SlantRay, traceRay } from '../propagation/ray/slant-ray.js';
import { soundingOf } from '../scenario/build-sounding.js';
import {
  addCommand,
  type CommonOptions,
  openBase,
  optionValue,
  printJson,
  printTable,
  repeatable,
  warnAll,
} from './common.js';

interface ProfileOptions extends CommonOptions {
  readonly at?: string[];
  readonly csv?: boolean;
}

const HEADINGS = ['Altitude (km)', 'Density (m^-3)', 'Collisions (s^-1)', 'East (nT)', 'North (nT)', 'Up (nT)'];
const RAY_HEADINGS = ['Downrange (km)', 'Ray angle (deg)', 'Along the ray (nT)'];

function rowAt(ray: Ray, altitude: number): ProfileRow {
  if (!(ray instanceof SlantRay)) return profileRow(ray.medium, altitude);
  const { bottom, top } = ray.medium;
  if (altitude >= bottom && altitude <= top) return rayRow(ray, altitude);
  throw new InputError(
    `--at: the ray runs between ${inKm(bottom)} and ${inKm(top)}, so it never comes to ${inKm(altitude)}. With path.angle at 0, any altitude above the site is given.`,
  );
}

export function register(program: Command): void {
  addCommand(program, 'profile <scenario>', 'list the density, collision rate and field that the wave will meet')
    .option('--at <altitude>', 'only at this altitude, such as "120 km" (repeatable)', repeatable)
    .option('--csv', 'print CSV, finely enough to be read back as a table')
    .action(async (path: string, options: ProfileOptions) => {
      const sounding = soundingOf((await openBase(path, options)).resolve());
      const ray = traceRay(sounding, sounding.omega);
      const asked = options.at?.map((text) =>
        optionValue('--at', text, { dimension: 'length', min: Math.min(0, sounding.path.ground), max: 1e9 }),
      );
      const altitudes = asked ?? profileAltitudes(sounding.medium, options.json || options.csv ? 400 : 30);
      const rows = altitudes.map((altitude) => rowAt(ray, altitude));
      const headings = ray instanceof SlantRay ? [...HEADINGS, ...RAY_HEADINGS] : HEADINGS;
      warnAll(sounding.warnings);
      if (options.json) printJson(rows);
      else if (options.csv)
        RowWriter.withHeader(stdout, CSV_ROWS, headings).write(rows.map((row) => csvLine(Object.values(row))));
      else
        printTable({
          headings,
          rows: rows.map((row) =>
            Object.values(row).map((value, column) => (value === null ? '-' : rounded(value, column === 0 ? 7 : 5))),
          ),
        });
    });
}
