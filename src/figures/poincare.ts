import { linspace } from '../base/search.js';
import type { PacketState } from '../propagation/packet/flight.js';
import { type Markup, markup } from './markup.js';
import { COLOURS, type Panel, type Style } from './panel.js';
import { caption, dot, heading, type Pixel, stroke } from './stroke.js';

const RADIANS = Math.PI / 180;
/** The viewer's longitude and latitude on the sphere. */
const [VIEW_AROUND, VIEW_ABOVE] = [50 * RADIANS, 22 * RADIANS];

type Seen = [across: number, up: number, towards: number];

/** The state with orientation ψ and ellipticity χ lies at longitude 2ψ and latitude 2χ. */
function project(orientationDeg: number, ellipticityDeg: number): Seen {
  const [around, above] = [2 * orientationDeg * RADIANS - VIEW_AROUND, 2 * ellipticityDeg * RADIANS];
  const [front, pole] = [Math.cos(above) * Math.cos(around), Math.sin(above)];
  return [
    Math.cos(above) * Math.sin(around),
    pole * Math.cos(VIEW_ABOVE) - front * Math.sin(VIEW_ABOVE),
    front * Math.cos(VIEW_ABOVE) + pole * Math.sin(VIEW_ABOVE),
  ];
}

const GRID = [
  ...[-30, -15, 0, 15, 30].map((ellipticity) =>
    linspace(0, 180, 49).map((orientation) => project(orientation, ellipticity)),
  ),
  ...linspace(0, 157.5, 8).map((orientation) =>
    linspace(-45, 45, 25).map((ellipticity) => project(orientation, ellipticity)),
  ),
];

/** A chord across a longer turn than this would leave the sphere. Past so many of them, turns only lie on each other. */
const [LONGEST_TURN_DEG, MOST_CHORDS] = [5, 48];

function pathOf(launchDeg: number, states: readonly PacketState[]): Seen[] {
  return states.flatMap((state, index) => {
    const { rotationDeg, ellipticityDeg } = states[index - 1] ?? state;
    const [turn, rise] = [state.rotationDeg - rotationDeg, state.ellipticityDeg - ellipticityDeg];
    const chords = Math.min(MOST_CHORDS, Math.ceil(Math.abs(turn) / LONGEST_TURN_DEG) || 1);
    return linspace(0, 1, chords + 1)
      .slice(1)
      .map((part) => project(launchDeg + rotationDeg + part * turn, ellipticityDeg + part * rise));
  });
}

export const LEG_STYLES = { down: { colour: COLOURS.blue }, up: { colour: COLOURS.vermilion, dash: '6 3' } } as const;
/** Of a line on the sphere's far side. */
const FAR_OPACITY = 0.3;

/** The packet's path on the Poincaré sphere, from a black dot to a coloured one. */
export function poincarePanel(
  title: string,
  launchDeg: number,
  states: readonly PacketState[],
  width = 340,
  height = width,
): Panel {
  const radius = Math.min(width - 16, height - 62) / 2;
  const centre: Pixel = [width / 2, height / 2 + 12];
  const pixel = ([x, y]: readonly number[], below = 0): Pixel => [
    centre[0] + radius * x,
    centre[1] - radius * y + below,
  ];
  const side = (points: readonly Seen[], sign: number, style: Style, thickness: number): Markup => {
    const isShown = (index: number): boolean => sign * (points[index]?.[2] ?? -sign) >= 0;
    const pixels = points.map((point, index) => (isShown(index) || isShown(index - 1) ? pixel(point) : null));
    return stroke(pixels, style, thickness, sign > 0 ? 1 : FAR_OPACITY);
  };
  const seen = ({ rotationDeg, ellipticityDeg }: PacketState): Seen => project(launchDeg + rotationDeg, ellipticityDeg);
  const legs = (['down', 'up'] as const).flatMap((leg) => {
    const path = pathOf(
      launchDeg,
      states.filter(({ direction }) => direction === leg),
    );
    return [-1, 1].map((sign) => side(path, sign, LEG_STYLES[leg], 2.2));
  });
  const last = states[states.length - 1];
  const labels = [
    ...(radius > 110 ? [0, 22.5, 45] : [0, 45]).map((angle) => caption(pixel(project(angle, 0), 16), `ψ = ${angle}°`)),
    ...(radius > 110 ? [-15, 15, 30] : []).map((angle) =>
      caption(pixel(project(22.5, angle), -4), `χ = ${angle}°`.replace('-', '−')),
    ),
    caption(pixel([0, 1], -5), 'RHCP, χ = 45°'),
    caption(pixel([0, -1], 14), 'LHCP, χ = −45°'),
  ];
  const body = markup`${heading(width / 2, title)}<circle cx="${centre[0]}" cy="${centre[1]}" r="${radius}" fill="#f7f9fb" stroke="#666"/>
${GRID.map((line) => side(line, 1, { colour: '#ccc' }, 1))}${labels}${legs}${dot(pixel(seen(states[0])), COLOURS.black)}
<g opacity="${seen(last)[2] < 0 ? 0.55 : 1}">${dot(pixel(seen(last)), LEG_STYLES[last.direction].colour, 6.5)}</g>`;
  return { body, width, height };
}
