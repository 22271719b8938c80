import * as z from 'zod/mini';
import { ChapmanLayer } from '../medium/chapman.js';
import { altitude, peak, peakDensityOf, peakProblem, thickness } from './keys.js';
import { model } from './model.js';

export const CHAPMAN_LAYER = model({
  kind: 'density',
  keys: z.strictObject({
    model: z.literal('chapman'),
    ...peak,
    peakAltitude: altitude('Of the peak.'),
    scaleHeight: thickness('H of the Chapman layer.'),
  }),
  problem: peakProblem,
  build: (layer) => new ChapmanLayer(peakDensityOf(layer), layer.peakAltitude, layer.scaleHeight),
});
