/** The Chapman layers that `mars` stood for when format 1 was stored, at that scenario's zenith angle of 80° and F10.7 of 100. */
export function oldMars(distanceAu) {
  // Chapman's function: the air along the ray to the Sun, in scale heights of the main layer, by the midpoint rule.
  const [radius, cosine, step] = [(3393.5 + 130) / 9.5, Math.cos((80 * Math.PI) / 180), 1e-3];
  let chapman = 0;
  for (let along = step / 2; along < 1000; along += step)
    chapman += step * Math.exp(radius - Math.sqrt(radius ** 2 + 2 * along * radius * cosine + along ** 2));

  const strength = ((1.524 / distanceAu) * (100 / 80) ** 0.35) / Math.sqrt(chapman);
  const riseKm = 9.5 * Math.log(chapman);
  return [
    [1.38e11 * strength, 130 + riseKm, 9.5],
    [3.8e10 * strength, 110 + riseKm, 5],
    [6e9 * strength, 190 + riseKm, 30],
    [5e9, 140, 15],
  ].map(([density, km, scaleKm]) => ({
    model: 'chapman',
    peakDensity: `${density} m^-3`,
    peakAltitude: `${km} km`,
    scaleHeight: `${scaleKm} km`,
  }));
}
