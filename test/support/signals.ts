export const powers = (samples) =>
  Array.from({ length: samples.length / 2 }, (_, at) => samples[2 * at] ** 2 + samples[2 * at + 1] ** 2);

export const floats = (bytes) => new Float32Array(new Uint8Array(bytes).buffer);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const mean = (values) => sum(values) / values.length;

/** The compressed power at any delay beyond vacuum, between samples, by sinc interpolation. */
export function compressedAt({ sampleRateHz, truth }, { delayS, compressed }, excessS) {
  const position = (truth.vacuumDelayS + excessS - delayS) * sampleRateHz + 1e-9;
  let [re, im] = [0, 0];
  for (let sample = 0; sample < compressed.length / 2; sample++) {
    const weight = Math.sin(Math.PI * (position - sample)) / (Math.PI * (position - sample));
    re += weight * compressed[2 * sample];
    im += weight * compressed[2 * sample + 1];
  }
  return re * re + im * im;
}

/** The spectrum at one frequency, in cycles per sample, by a plain sum with time counted `from` a sample. */
export function spectrumAt(samples, cycles, { isReal = false, from = 0 } = {}) {
  let [re, im] = [0, 0];
  for (let at = 0; at < samples.length / (isReal ? 1 : 2); at++) {
    const [a, b] = isReal ? [samples[at], 0] : [samples[2 * at], samples[2 * at + 1]];
    const angle = -2 * Math.PI * cycles * (at - from);
    re += a * Math.cos(angle) - b * Math.sin(angle);
    im += a * Math.sin(angle) + b * Math.cos(angle);
  }
  return [re, im];
}
