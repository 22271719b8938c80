import { memo } from '../../base/memo.js';
import { fixed, rounded } from '../../base/text.js';
import { densityAxis } from '../../figures/density-axis.js';
import { type Markup, markup } from '../../figures/markup.js';
import { COLOURS, extentOf, framed, LEVEL_STYLE, MARGINS, type Panel } from '../../figures/panel.js';
import { LEG_STYLES, poincarePanel } from '../../figures/poincare.js';
import { farEndName } from '../../figures/result-table.js';
import { caption, dot, type Pixel, stroke } from '../../figures/stroke.js';
import { isSlant, looksUp, type PathGeometry } from '../../medium/path.js';
import type { PacketState } from '../../propagation/packet/flight.js';
import type { PacketStudy } from '../messages.js';
import { ellipsePanel, handOf } from './ellipse.js';
import { panelWidth, type View } from './view.js';

const MARGIN_LEFT = 56;
/** Of the way that the packet has still to go. */
const AHEAD_OPACITY = 0.18;
const HAND_COLOURS = { RHCP: COLOURS.sky, LHCP: '#5b2a86' };

/** The axes are slow to draw, and are the same from one frame of the film to the next. */
const frames = memo<Panel>(64);

/** Round ends that hold the values and zero, with some room. They change seldom as a slider moves. */
function roundDomain(values: readonly number[]): [number, number] {
  const [low, high] = extentOf([0, ...values]);
  const grain = 10 ** Math.floor(Math.log10(high - low)) / 2;
  const [from, to] = [Math.floor(low / grain), Math.ceil(high / grain)];
  const room = 0.05 * (to - from);
  return [(from - room) * grain, (to + room) * grain];
}

interface Chart {
  readonly title: string;
  /** Under the axis. It may change with every frame. */
  readonly label: string;
  readonly values: readonly number[];
  draw(pixel: (value: number, altitudeKm: number) => Pixel): Markup;
}

/** A chart against altitude. What lies above its top is drawn there. */
function altitudePanel({ topKm, states, profile }: PacketStudy, chart: Chart, width: number, height: number): Panel {
  const bottomKm = profile[0].altitudeKm;
  const [low, high] = roundDomain(chart.values);
  const frame = {
    title: chart.title,
    x: { label: '', domain: [low, high] },
    y: { label: 'Altitude (km)', domain: [bottomKm, topKm] },
    width,
    height,
    marginLeft: MARGIN_LEFT,
  } as const;
  const pixel = (value: number, altitudeKm: number): Pixel => [
    MARGIN_LEFT + ((value - low) / (high - low)) * (width - MARGIN_LEFT - MARGINS.marginRight),
    MARGINS.marginTop +
      Math.max(0, (topKm - altitudeKm) / (topKm - bottomKm)) * (height - MARGINS.marginTop - MARGINS.marginBottom),
  ];
  const cutoffKm = states[0].cutoffAltitudeKm;
  const cutoff = cutoffKm !== undefined && stroke([pixel(low, cutoffKm), pixel(high, cutoffKm)], LEVEL_STYLE, 1.2);
  const axes = frames(JSON.stringify(frame), () => framed(frame, []));
  const label = caption([(width + MARGIN_LEFT - MARGINS.marginRight) / 2, height - 10], chart.label);
  return { ...axes, body: markup`${axes.body}${cutoff}${chart.draw(pixel)}${label}` };
}

function mediumChart({ profile, states, media }: PacketStudy, index: number): Chart {
  const { label, unit, values } = densityAxis(profile);
  const { altitudeKm, direction, type } = states[index];
  return {
    title: 'The packet in the plasma',
    label,
    values,
    draw(pixel) {
      const edge = profile.map((row, at) => pixel(values[at], row.altitudeKm));
      const area = [pixel(0, profile[0].altitudeKm), ...edge, pixel(0, profile[profile.length - 1].altitudeKm)];
      const [[left, y], [right]] = roundDomain(values).map((value) => pixel(value, altitudeKm));
      const { colour } = LEG_STYLES[direction];
      const pointer = markup`<path d="M0,9L9,-6L-9,-6Z" fill="${colour}" stroke="#fff" transform="translate(${fixed((left + right) / 2, 1)} ${fixed(y, 1)}) rotate(${direction === 'up' ? 180 : 0})"/>`;
      return markup`<polygon points="${area.map((point) => point.map((value) => value.toFixed(1))).join(' ')}" fill="${COLOURS.orange}" fill-opacity="0.3"/>
${stroke(edge, { colour: '#9a6a00' }, 1.5)}${stroke(
  [
    [left, y],
    [right, y],
  ],
  { colour },
  10,
  0.2,
)}${pointer}
${dot(pixel(media[index].densityPerM3 / unit, altitudeKm), colour, 4)}
${type === 'cutoff' && caption([right - 5, y - 10], 'turns back', 'end')}`;
    },
  };
}

type Figure = 'rotationDeg' | 'phaseDifferenceDeg' | 'ellipticityDeg' | 'absorptionRhcpDb' | 'absorptionLhcpDb';
type Curve = readonly [figure: Figure, hand?: keyof typeof HAND_COLOURS];

/** The way so far is drawn in full, and the rest faintly. */
function growingChart({ states }: PacketStudy, index: number, title: string, unit: string, curves: Curve[]): Chart {
  const now = states[index];
  return {
    title,
    label: `${curves.length > 1 ? '' : 'now '}${curves.map(([figure, hand]) => `${hand ?? ''} ${fixed(now[figure], 1)}`.replace('-', '−').trim()).join(', ')} ${unit}`,
    values: curves.flatMap(([figure]) => states.map((state) => state[figure])),
    draw(pixel) {
      const parts = curves.map(([figure, hand]) => {
        const colourOf = (leg: PacketState['direction']): string =>
          hand ? HAND_COLOURS[hand] : LEG_STYLES[leg].colour;
        const thickness = hand === 'RHCP' ? 5 : 2.2;
        const lines = (['down', 'up'] as const).flatMap((leg) => {
          const pixels = states.map((state) =>
            state.direction === leg ? pixel(state[figure], state.altitudeKm) : null,
          );
          const style = { ...LEG_STYLES[leg], colour: colourOf(leg) };
          return [
            stroke(pixels, style, thickness, AHEAD_OPACITY),
            stroke(pixels.slice(0, index + 1), style, thickness),
          ];
        });
        return markup`${lines}${dot(pixel(now[figure], now.altitudeKm), colourOf(now.direction), hand === 'RHCP' ? 7 : 5)}`;
      });
      return markup`${parts}`;
    },
  };
}

const GROWING: [title: string, unit: string, curves: Curve[]][] = [
  ['Rotation (deg)', 'deg', [['rotationDeg']]],
  ['Phase difference (deg)', 'deg', [['phaseDifferenceDeg']]],
  [
    'Absorption (dB)',
    'dB',
    [
      ['absorptionRhcpDb', 'RHCP'],
      ['absorptionLhcpDb', 'LHCP'],
    ],
  ],
  ['Ellipticity (deg)', 'deg', [['ellipticityDeg']]],
];

function placeOf({ type, direction, altitudeKm, groundRangeKm }: PacketState, path: PathGeometry): string {
  const downrange = isSlant(path) ? `, ${fixed(groundRangeKm, 0)} km downrange` : '';
  const altitude = `${fixed(altitudeKm, 0)} km${type === 'launched' ? '' : downrange}`;
  const words = {
    launched: `Launched at ${altitude}`,
    surface: farEndName(path) + downrange,
    echo: 'Back at the radar',
    cutoff: `Turned back at ${altitude}`,
  };
  return type === 'slab' ? `Going ${direction} through ${altitude}` : words[type];
}

/** The packet at one of its states. With `even`, all panels have one width, as on a sheet. */
export function packetView(study: PacketStudy, index: number, room: number, even = false): View {
  const { states, media, launchDeg, path } = study;
  const [outward, back] = looksUp(path) ? (['up', 'down'] as const) : (['down', 'up'] as const);
  const [now, { densityPerM3, collisionsPerS, eastNt, northNt, upNt }] = [states[index], media[index]];
  const small = panelWidth(room, 245, room < 980 ? 2 : 4);
  const isNarrow = room < 700;
  const wide = even ? small : isNarrow ? room : Math.floor(room / 3);
  const [round, height] = isNarrow ? [Math.floor(room / 2), Math.min(300, Math.floor(room / 2) + 44)] : [wide, 300];
  const hand = handOf(now);
  const panels = [
    {
      ...altitudePanel(study, mediumChart(study, index), wide, isNarrow ? 250 : height),
      description: 'Electron density against altitude, with the packet',
    },
    { ...ellipsePanel(launchDeg, states[0], now, round, height), description: `The polarization ellipse: ${hand}` },
    {
      ...poincarePanel('Poincaré sphere', launchDeg, states.slice(0, index + 1), round, height),
      description: 'The path so far on the Poincaré sphere',
    },
    ...GROWING.map(([title, unit, curves]) => {
      const chart = growingChart(study, index, title, unit, curves);
      return {
        ...altitudePanel(study, chart, small, 270),
        description: `${title} against altitude, now ${chart.label}`,
      };
    }),
  ];
  return {
    legend: [
      { name: `going ${outward}`, ...LEG_STYLES[outward] },
      ...(now.cutoffAltitudeKm === undefined
        ? [{ name: `coming ${back}`, ...LEG_STYLES[back] }]
        : [{ name: 'turning point', ...LEVEL_STYLE }]),
      { name: 'as launched', colour: COLOURS.black },
      { name: 'RHCP launch', colour: HAND_COLOURS.RHCP, wide: true },
      { name: 'LHCP launch', colour: HAND_COLOURS.LHCP },
    ],
    panels,
    summary: `${placeOf(now, path)}, after ${fixed(now.timeUs, 0)} µs. Density ${rounded(densityPerM3 < 1 ? 0 : densityPerM3, 2)} m⁻³, collisions ${rounded(collisionsPerS < 1e-3 ? 0 : collisionsPerS, 2)} s⁻¹, field ${rounded(Math.hypot(eastNt, northNt, upNt), 3)} nT.`,
  };
}
