source: Section 2
title: The transformed Hermite functions are orthonormal and bounded, and obey their two recurrences
states: >
  The transformed Hermite functions are orthonormal, obey a three-term recurrence and a formula for
  the derivative, and are at most π^(−1/4).
# A defect of 0 is one below the rounding level, about 1e-54. Under DE the scale 2 keeps the
# furthest point of the integrals within the range of the arithmetic.
defaults: {interval: [2, 5], n: [0, 1, 2, 7, 20]}
series:
  orthonormality-se: {method: orthonormality, transform: se}
  orthonormality-de: {method: orthonormality, transform: de, scale: 2}
  orthonormality-ef: {method: orthonormality, transform: ef}
  recurrence-se: {method: recurrence, transform: se}
  recurrence-de: {method: recurrence, transform: de, scale: 2}
  recurrence-ef: {method: recurrence, transform: ef}
  derivative-se: {method: derivative, transform: se}
  derivative-de: {method: derivative, transform: de, scale: 2}
  derivative-ef: {method: derivative, transform: ef}
  maximum-se: {method: basis-maximum, transform: se}
  maximum-de: {method: basis-maximum, transform: de, scale: 2}
  maximum-ef: {method: basis-maximum, transform: ef}
claims:
  - {value: {of: orthonormality-se, is: 0, within: 1e-50}, says: orthonormality under SE, expect: confirmed}
  - {value: {of: orthonormality-de, is: 0, within: 1e-50}, says: orthonormality under DE, expect: confirmed}
  - {value: {of: orthonormality-ef, is: 0, within: 1e-50}, says: orthonormality under EF, expect: confirmed}
  - {value: {of: recurrence-se, is: 0, within: 1e-50}, says: the three-term recurrence under SE, expect: confirmed}
  - {value: {of: recurrence-de, is: 0, within: 1e-50}, says: the three-term recurrence under DE, expect: confirmed}
  - {value: {of: recurrence-ef, is: 0, within: 1e-50}, says: the three-term recurrence under EF, expect: confirmed}
  - {value: {of: derivative-se, is: 0, within: 1e-50}, says: the formula for the derivative under SE, expect: confirmed}
  - {value: {of: derivative-de, is: 0, within: 1e-50}, says: the formula for the derivative under DE, expect: confirmed}
  - {value: {of: derivative-ef, is: 0, within: 1e-50}, says: the formula for the derivative under EF, expect: confirmed}
  - {at-most: {of: maximum-se, bound: pi^(-1/4)}, expect: confirmed}
  - {at-most: {of: maximum-de, bound: pi^(-1/4)}, expect: confirmed}
  - {at-most: {of: maximum-ef, bound: pi^(-1/4)}, expect: confirmed}
figure: none
