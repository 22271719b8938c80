import type { Peak } from '../base/search.js';
import { TWO_PI } from '../plasma/constants.js';
import type { Workspace } from '../propagation/workspace.js';
import type { Chirp } from './chirp.js';
import { fourier, powerOfTwoFrom } from './fourier.js';

/** A peak midway between samples shows at least this fraction of its power, even at one sample for each resolution cell. */
const WORST_STRADDLE = 0.5;
const LEAST_OVERSAMPLING = 1.25;
const MOST_CANDIDATES = 12;
/** The climb ends at a move this small, or after so many. */
const [CLOSE_SAMPLES, MOST_ROUNDS] = [3e-3, 12];

/** Newton's method on the log power of the band-limited signal, from a time in samples. */
function climb(spectrum: Float64Array, size: number, reach: number, from: number): Peak {
  let time = from;
  for (let round = 0; ; round++) {
    const turn = (TWO_PI * time) / size;
    const stepRe = Math.cos(turn);
    const stepIm = Math.sin(turn);
    let turnRe = Math.cos(turn * reach);
    let turnIm = -Math.sin(turn * reach);
    let re = 0;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    let bendRe = 0;
    let bendIm = 0;
    for (let bin = -reach; bin <= reach; bin++) {
      const at = 2 * (bin & (size - 1));
      const termRe = spectrum[at] * turnRe - spectrum[at + 1] * turnIm;
      const termIm = spectrum[at] * turnIm + spectrum[at + 1] * turnRe;
      re += termRe;
      im += termIm;
      slopeRe -= bin * termIm;
      slopeIm += bin * termRe;
      bendRe -= bin * bin * termRe;
      bendIm -= bin * bin * termIm;
      const next = turnRe * stepRe - turnIm * stepIm;
      turnIm = turnRe * stepIm + turnIm * stepRe;
      turnRe = next;
    }
    const power = re * re + im * im;
    const slope = ((TWO_PI / size) * 2 * (re * slopeRe + im * slopeIm)) / power;
    const bend =
      ((TWO_PI / size) ** 2 * 2 * (slopeRe ** 2 + slopeIm ** 2 + re * bendRe + im * bendIm)) / power - slope * slope;
    const move = bend < 0 ? Math.max(-0.5, Math.min(0.5, -slope / bend)) : 0.25 * Math.sign(slope);
    if (!(Math.abs(move) > CLOSE_SAMPLES) || round === MOST_ROUNDS)
      return { at: time + (move || 0), value: (power / size ** 2) * Math.exp((slope * move) / 2 || 0) };
    time += move;
  }
}

/** The maxima that may be the highest, with their times in samples. It writes over the signal. */
function candidatesIn(time: Float64Array, size: number): Peak[] {
  let highest = 0;
  for (let sample = 0; sample < size; sample++) {
    time[sample] = time[2 * sample] * time[2 * sample] + time[2 * sample + 1] * time[2 * sample + 1];
    if (time[sample] > highest) highest = time[sample];
  }
  const candidates: Peak[] = [];
  for (let sample = 0; sample < size; sample++) {
    if (time[sample] <= WORST_STRADDLE * highest) continue;
    const before = time[(sample - 1) & (size - 1)];
    const after = time[(sample + 1) & (size - 1)];
    if (time[sample] < before || time[sample] < after) continue;
    const offset = (0.5 * (after - before)) / (2 * time[sample] - before - after) || 0;
    candidates.push({ at: sample + offset, value: time[sample] + 0.25 * (after - before) * offset });
  }
  return candidates.sort((a, b) => b.value - a.value).slice(0, MOST_CANDIDATES);
}

/** The highest point of the compressed echo, between samples: its time in samples, and its power against vacuum. */
export function compressedPeak(
  transfer: Float64Array,
  chirp: Chirp,
  bandOverSampleRate: number,
  workspace: Workspace,
): Peak {
  const bins = chirp.compressed.length;
  const reach = Math.min(bins / 2 - 1, Math.floor((bins * bandOverSampleRate) / 2));
  // The band alone is enough to find the candidates, and may fit a shorter transform.
  const size = Math.min(bins, powerOfTwoFrom(LEAST_OVERSAMPLING * 2 * reach));
  const spectrum = workspace.array('compressed spectrum', 2 * size).fill(0);
  const time = workspace.array('compressed echo', 2 * size);
  for (let bin = -reach; bin <= reach; bin++) {
    const from = bin & (bins - 1);
    const to = bin & (size - 1);
    spectrum[2 * to] = transfer[2 * from] * chirp.compressed[from];
    spectrum[2 * to + 1] = transfer[2 * from + 1] * chirp.compressed[from];
  }
  fourier(size).inverseTransform(time, spectrum);
  let best: Peak = { at: 0, value: 0 };
  for (const candidate of candidatesIn(time, size)) {
    const peak = climb(spectrum, size, reach, candidate.at);
    if (peak.value > best.value) best = peak;
  }
  return { at: (best.at * bins) / size, value: best.value * (size / bins) ** 2 };
}
