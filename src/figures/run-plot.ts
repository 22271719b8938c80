import type { ProfileRow } from '../medium/profile-rows.js';
import type { PacketState } from '../propagation/packet/flight.js';
import { densityAxis } from './density-axis.js';
import type { Markup } from './markup.js';
import { COLOURS, DASHED, extentOf, LEVEL_STYLE, levelLine, linePanel, type Panel, type Series } from './panel.js';
import { sheet } from './sheet.js';

type Figure = 'rotationDeg' | 'ellipticityDeg' | 'absorptionRhcpDb' | 'absorptionLhcpDb';

/** Density, rotation, ellipticity and both hands' absorption against altitude, out and back. */
export function runPlot(
  title: string,
  subtitle: string,
  profile: readonly ProfileRow[],
  states: readonly PacketState[],
): Markup {
  const cutoff = states.find(({ type }) => type === 'cutoff')?.altitudeKm;
  const outward = states[0].direction;
  const density = densityAxis(profile);
  const y = {
    label: 'Altitude (km)',
    domain: [profile[0].altitudeKm, profile[profile.length - 1].altitudeKm],
  } as const;
  const panel = (label: string, series: Series[]): Panel => {
    const [low, high] = extentOf(series.flatMap(({ points }) => points.map(([value]) => value)));
    const x = { label, domain: [low - 0.04 * (high - low), high + 0.04 * (high - low)] } as const;
    return linePanel(
      { x, y, width: 232, height: 380, marginLeft: 54 },
      series,
      cutoff === undefined ? [] : [levelLine(cutoff)],
    );
  };
  const legs = (figure: Figure, colour: string): Series[] =>
    (['down', 'up'] as const).map((leg) => ({
      colour,
      wide: figure === 'absorptionRhcpDb',
      dash: leg === outward ? undefined : DASHED,
      points: states.filter(({ direction }) => direction === leg).map((state) => [state[figure], state.altitudeKm]),
    }));
  return sheet({
    title,
    subtitle,
    legend: [
      { name: `going ${outward}`, colour: COLOURS.black },
      ...(cutoff === undefined
        ? [{ name: `coming ${outward === 'down' ? 'up' : 'down'}`, colour: COLOURS.black, dash: DASHED }]
        : [{ name: 'turning point', ...LEVEL_STYLE }]),
      { name: 'RHCP launch', colour: COLOURS.sky },
      { name: 'LHCP launch', colour: COLOURS.vermilion },
    ],
    panels: [
      panel(density.label, [
        { colour: COLOURS.black, points: profile.map((row, at) => [density.values[at], row.altitudeKm]) },
      ]),
      panel('Rotation (deg)', legs('rotationDeg', COLOURS.black)),
      panel('Ellipticity (deg, + is RHCP)', legs('ellipticityDeg', COLOURS.black)),
      panel('Absorption (dB)', [
        ...legs('absorptionRhcpDb', COLOURS.sky),
        ...legs('absorptionLhcpDb', COLOURS.vermilion),
      ]),
    ],
  });
}
