/** A wave goes out from the radar, and then back to it. */
export type Leg = 'out' | 'back';

/** A slab and the leg on which it is crossed, or the turn between the two legs. */
export type Crossing<Slab> =
  { readonly leg: Leg; readonly slab: Slab } | { readonly leg: 'turn'; readonly slab?: undefined };

/** Out through the slabs, and back through the same ones. Each slab is asked for only when the wave gets there. */
export function* outAndBack<Slab>(slabs: Iterable<Slab>): Generator<Crossing<Slab>, void> {
  const crossed: Slab[] = [];
  for (const slab of slabs) {
    crossed.push(slab);
    yield { leg: 'out', slab };
  }
  yield { leg: 'turn' };
  for (let at = crossed.length - 1; at >= 0; at--) yield { leg: 'back', slab: crossed[at] };
}
