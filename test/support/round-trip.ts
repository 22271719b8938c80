import { RoundTrip } from '../../src/propagation/band/round-trip.js';

/** The phase, the loss and both antennas' amplitudes, from slabs that are cut for this one frequency. */
export function plainTransfer(sounding, frequency) {
  const [{ phase, loss, coPolar, crossPolar }] = new RoundTrip(sounding, frequency).transfer([frequency]);
  return [phase, loss, coPolar.re, coPolar.im, crossPolar.re, crossPolar.im];
}
