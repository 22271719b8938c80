import type { Sunlight } from '../medium/mars.js';
import { solarCycleWarnings } from '../medium/solar-cycle.js';
import { solarActivityOf, sunDistanceOf, zenithAngleOf } from '../medium/sun.js';
import { SolarFluxTable } from '../readers/solar-flux.js';
import type { Surroundings } from './model.js';

/** The Sun as a mars layer sees it. */
export function sunlightOf(activity: number | { file: string } | undefined, around: Surroundings): Sunlight {
  const { site } = around;
  return {
    zenithAngle: zenithAngleOf(site) as number,
    distance: sunDistanceOf(site),
    activity: typeof activity === 'number' ? activity : activityAtTime(activity?.file, around),
  };
}

function activityAtTime(file: string | undefined, around: Surroundings): number {
  const { time } = around.site;
  if (time === undefined || file === undefined) {
    if (time !== undefined) around.warn(...solarCycleWarnings(time));
    return solarActivityOf(around.site);
  }
  const table = around.load(
    'solarActivity.file',
    ['solar flux', file],
    (source) => new SolarFluxTable(source.readFile(file)),
  );
  around.warn(...table.warningsAt(time));
  return table.at(time);
}
