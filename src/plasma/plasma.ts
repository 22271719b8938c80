/** The plasma at one point, in radians per second. */
export interface Plasma {
  /** ωp² */
  readonly plasmaOmegaSquared: number;
  /** ν */
  readonly collisionRate: number;
  /** The vector ωc = eB/m. */
  readonly gyroEast: number;
  readonly gyroNorth: number;
  readonly gyroUp: number;
  /** The ray's length for each metre of altitude. Where that is over 1, the field is in axes that are tilted with the ray. */
  readonly secant: number;
}

/** X′ = X / (1 + Z²). Without the field, the real part of the index squared is 1 − X′. */
export function isotropicX(plasmaOmegaSquared: number, collisionRate: number, omega: number): number {
  return plasmaOmegaSquared / (omega * omega + collisionRate * collisionRate);
}

/** |ωc| */
export function gyroOmega({ gyroEast, gyroNorth, gyroUp }: Plasma): number {
  return Math.sqrt(gyroEast * gyroEast + gyroNorth * gyroNorth + gyroUp * gyroUp);
}
