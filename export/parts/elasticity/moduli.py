"""The elastic constants that every metal of a press is taken to share."""

POISSON_RATIO = 0.3  # that of steel, as EN 1993-1-1 gives it
MODULUS_OVER_SHEAR_MODULUS = 2 * (1 + POISSON_RATIO)
