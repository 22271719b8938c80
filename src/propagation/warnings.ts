/** What the solvers tell the user when a figure is in doubt. */
export const WARNINGS = {
  reflection:
    'The wave comes near a cutoff or meets a sharp edge. The stepped solver leaves out reflection, so its losses may be off by more than 0.05 dB, and its angles by more than 0.5°. Use solver.method: full-wave.',
  bandReflection:
    'Part of the band comes near a cutoff or meets a sharp edge. Reflection is left out, so losses there may be off by more than 0.05 dB. Check single frequencies with "run" and solver.method: full-wave.',
  cutoff:
    'The stepped solver stops at the first turning point. For tunnelling, or a mode that passes alone, use solver.method: full-wave.',
  slantReflection:
    'The ray comes near turning back or meets a sharp edge. Reflection is left out, so losses may be off by more than 0.05 dB, and angles by more than 0.5°. Check them with a higher frequency or a smaller path.angle.',
  slantCutoff:
    'The ray turns back before its far end, and is followed no further. A higher frequency or a smaller path.angle may get through.',
  modesPart:
    'The two modes bend so differently that one shared ray does not serve them. They may arrive apart, and rotation and losses are in doubt. They keep closer at a higher frequency or a smaller path.angle.',
  bandFansOut:
    "The band's rays land over a Fresnel zone apart. The echo is that of a plane wave at path.angle. One from a single point would differ in phase by over half a turn at the band's edge.",
  circular: 'The wave passes within 2° of circular, where it has no orientation, so its rotation has little meaning.',
  handsLocked:
    'The phase between RHCP and LHCP has little meaning here: the field is not vertical, so it mixes the two hands, and the wave is left with one characteristic wave or passes close to circular. modePhaseDifferenceDeg, from the stepped solver, is not affected.',
  resonance:
    'Past its cutoff the wave may meet the upper hybrid resonance or the gyroresonance. With collisions: none these absorb nothing, but any real collision rate, however small, absorbs some power there.',
  radarCutOff: 'The radar sits in plasma that is too dense for its wave, so nothing is launched.',
  oneModeLaunched:
    'The radar sits in plasma that carries only one of the two modes. What it sends into the other counts as reflected.',
  partlyTurned:
    'Part of the wave turns back and part goes on, as at a sharp edge or the very peak of a layer. Only one part is followed, and the other counts as lost.',
  secondEcho:
    'Part of the wave takes another way, as the other mode or through a thin layer, and makes a second echo. The stronger one is given. At one pure frequency their sum may be over 0.3 µs earlier or later.',
  nearPeak:
    "The wave turns so near a layer's peak that its delay changes fast with frequency. It is that of one pure frequency, and differs from a ray's by over 20 m of range.",
  grazesPeak:
    'The wave passes through plasma within 0.01% of its own frequency, in a field near the vertical. Its delay changes wildly with both, and is in doubt.',
  nearKink:
    "The profile has a kink or an edge within a few wavelengths of the turning point, such as a table's row. Its own faint echo may move the range by over 20 m from a ray's.",
  changedMode:
    "The field's direction changes on the way, so part of the wave passes into the other mode. That part makes an echo of its own, and counts as lost here.",
  belowGyrofrequency:
    "Below the electrons' gyrofrequency a wave can change mode and turn at several heights. One echo is followed, and its delay and loss are in doubt.",
  veryFaint:
    'The echo is over 70 dB down, so faint reflections on the way may beat with it or outshine it. Its loss and delay are rough.',
  turnsAtRadar:
    'The radar is within a few wavelengths of a turning point or an edge, so its antenna would feel the echo at once. Delay and loss are in doubt.',
  dampedTurn:
    'Collisions take over 40 dB from the wave where it turns, so it is taken as a ray there. Its loss may be off by some dB.',
  absorbedWhole:
    'The wave is absorbed at a resonance, and next to nothing comes back. Its loss is at least what is given, and its delay has no meaning.',
} as const;
