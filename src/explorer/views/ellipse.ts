import { linspace } from '../../base/search.js';
import { fixed } from '../../base/text.js';
import { markup } from '../../figures/markup.js';
import { COLOURS, type Panel } from '../../figures/panel.js';
import { LEG_STYLES } from '../../figures/poincare.js';
import { caption, heading, type Pixel, stroke } from '../../figures/stroke.js';
import { DEGREES_PER_RADIAN, TWO_PI } from '../../plasma/constants.js';
import type { PacketState } from '../../propagation/packet/flight.js';

type Wave = Pick<PacketState, 'rotationDeg' | 'ellipticityDeg' | 'direction'>;

/** Under this ellipticity, in degrees, the ellipse is too thin to show a hand. */
const LINEAR_DEG = 0.05;

/**
 * The electric field's east and north parts at a phase ωt, for unit power. RHCP turns clockwise to one who looks along
 * its travel. So from above it turns clockwise on the way down, and anticlockwise on the way up.
 */
export function fieldAt(launchDeg: number, { rotationDeg, ellipticityDeg, direction }: Wave, phase: number): Pixel {
  const [angle, ellipticity] = [(launchDeg + rotationDeg) / DEGREES_PER_RADIAN, ellipticityDeg / DEGREES_PER_RADIAN];
  const major = Math.cos(ellipticity) * Math.cos(phase);
  const minor = (direction === 'up' ? 1 : -1) * Math.sin(ellipticity) * Math.sin(phase);
  return [major * Math.cos(angle) - minor * Math.sin(angle), major * Math.sin(angle) + minor * Math.cos(angle)];
}

export function handOf({ ellipticityDeg }: Wave): string {
  if (Math.abs(ellipticityDeg) < LINEAR_DEG) return 'linear';
  return `${ellipticityDeg > 0 ? 'right' : 'left'}-handed, χ = ${fixed(ellipticityDeg, 1).replace('-', '−')}°`;
}

/** The polarization ellipse seen from above, with the launched one behind it. */
export function ellipsePanel(launchDeg: number, launched: Wave, now: Wave, width: number, height: number): Panel {
  const radius = Math.min(width - 40, height - 70) / 2;
  const pixel = ([east, north]: Pixel): Pixel => [width / 2 + radius * east, height / 2 + 8 - radius * north];
  const outline = (wave: Wave): Pixel[] =>
    linspace(0, TWO_PI, 73).map((phase) => pixel(fieldAt(launchDeg, wave, phase)));
  const { colour } = LEG_STYLES[now.direction];
  const arrows = (Math.abs(now.ellipticityDeg) < LINEAR_DEG ? [] : [1, 1 + Math.PI]).map((phase) => {
    const [[x, y], [nextX, nextY]] = [phase, phase + 0.01].map((at) => pixel(fieldAt(launchDeg, now, at)));
    const turn = Math.atan2(nextY - y, nextX - x) * DEGREES_PER_RADIAN;
    return markup`<path d="M8,0L-6,6L-6,-6Z" fill="${colour}" transform="translate(${fixed(x, 1)} ${fixed(y, 1)}) rotate(${fixed(turn, 1)})"/>`;
  });
  const [centre, east, north] = [pixel([0, 0]), pixel([1, 0]), pixel([0, 1])];
  const axes = [pixel([-1, 0]), east, null, pixel([0, -1]), north];
  const body = markup`${heading(width / 2, 'Seen from above')}<circle cx="${centre[0]}" cy="${centre[1]}" r="${radius}" fill="#f7f9fb" stroke="#ccc"/>
${stroke(axes, { colour: '#ccc' }, 1)}${stroke(outline(launched), { colour: COLOURS.black }, 1.2)}
<g class="ellipse">${stroke(outline(now), { colour }, 3)}${arrows}</g>
${caption([east[0] + 6, east[1] + 4], 'E', 'start')}${caption([north[0], north[1] - 5], 'N')}
<g font-size="${width < 200 ? 10.5 : 13}" font-weight="bold">${caption([width / 2, centre[1] + radius + 19], handOf(now))}</g>`;
  return { body, width, height };
}
