import { fixed } from '../../base/text.js';
import { COLOURS, DASHED, extentOf, linePanel } from '../../figures/panel.js';
import type { EchoStudy } from '../messages.js';
import type { View } from './view.js';

const TRACES = [
  { key: 'vacuum', name: 'through vacuum', colour: '#cfcfcf', wide: true },
  { key: 'corrected', name: 'with the phase corrected', colour: COLOURS.vermilion, dash: DASHED },
  { key: 'received', name: 'as received', colour: COLOURS.blue },
] as const;

/** The frame reaches 20 dB under the received peak, within these depths. The least hides the chirp's far sidelobes. */
const SHOWN_DB = { least: 42, most: 120, underReceived: 20 };
/** The frame holds each trace wherever it is within so many dB of its own peak, and above its noise. */
const WORTH_SHOWING_DB = { underPeak: 20, overMedian: 14 };

function summaryOf({ surface, isUnheard }: EchoStudy): string {
  if (!surface) return 'The whole band is cut off, so the ground sends no echo.';
  if (isUnheard) return 'The antenna hears no echo, since the wave comes back with the opposite polarization.';
  return `The peak comes ${fixed(surface.peakDelayUs, 1)} µs late and ${fixed(surface.peakLossDb, 1)} dB down. No processing can undo ${fixed(surface.signalLossDb, 1)} dB of that.`;
}

export function echoView(study: EchoStudy, room: number): View {
  const { traces, surface } = study;
  const levels = (key: keyof EchoStudy['traces']): number[] => traces[key].map(([, dbw]) => dbw).sort((a, b) => a - b);
  const top = 5 * Math.ceil(Math.max(...TRACES.map(({ key }) => levels(key).at(-1) ?? 0)) / 5 + 0.5);
  const wanted = surface ? top - (levels('received').at(-1) ?? top) + SHOWN_DB.underReceived : 0;
  const bottom = top - Math.min(SHOWN_DB.most, Math.max(SHOWN_DB.least, wanted));
  const worthShowing = TRACES.flatMap(({ key }) => {
    const sorted = levels(key);
    const [peak, median] = [sorted[sorted.length - 1], sorted[sorted.length >> 1]];
    const level = Math.max(
      bottom,
      peak - WORTH_SHOWING_DB.underPeak,
      Math.min(peak - 3, median + WORTH_SHOWING_DB.overMedian),
    );
    return traces[key].flatMap(([us, dbw]) => (dbw > level && (surface || key === 'vacuum') ? [us] : []));
  });
  const [first, last] = extentOf(worthShowing);
  const margin = 0.1 * (last - first) + 16 * (traces.vacuum[1][0] - traces.vacuum[0][0]);
  const [from, to] = [first - margin, last + margin];
  const frame = {
    title: 'The compressed echo',
    x: { label: 'Delay after the vacuum echo (µs)', domain: [from, to] },
    y: { label: 'Power (dBW)', domain: [bottom, top] },
    width: room,
    height: Math.min(520, Math.max(300, room / 2)),
  } as const;
  const series = TRACES.map((style) => ({
    ...style,
    points: traces[style.key].filter(([us]) => us >= from && us <= to),
  }));
  return {
    legend: TRACES,
    panels: [{ ...linePanel(frame, series), description: 'The power of the compressed echo against its delay' }],
    summary: summaryOf(study),
  };
}
