source: Lemma 5.1
title: The interpolation error is at most 1 + Λₙ times the projection error
states: >
  The maximum error of interpolation is at most 1 + Λₙ times that of the projection, where Λₙ is the
  Lebesgue constant of interpolation.
defaults: {f: x^(2/3)*(1-x), n: "2..32:1, 64, 128, 256"}
series:
  lebesgue: {method: interpolation-lebesgue}
  se: {transform: se, method: interpolation, scale: sqrt((2/3)/pi)}
  se_projection: {transform: se, method: projection, scale: sqrt((2/3)/pi)}
  se_bound: {formula: (1 + lebesgue)*se_projection}
  de: {transform: de, method: interpolation, scale: 1.4*sqrt(n)/log(n)}
  de_projection: {transform: de, method: projection, scale: 1.4*sqrt(n)/log(n)}
  de_bound: {formula: (1 + lebesgue)*de_projection}
  ef: {transform: ef, method: interpolation}
  ef_projection: {transform: ef, method: projection}
  ef_bound: {formula: (1 + lebesgue)*ef_projection}
claims:
  - {at-most: {of: se, bound: se_bound}, expect: confirmed}
  - {at-most: {of: de, bound: de_bound}, expect: confirmed}
  - {at-most: {of: ef, bound: ef_bound}, expect: confirmed}
  - {value: {of: lebesgue, at: 16, is: 2.64, within: 0.005}, says: Λₙ by an independent program, own: true, expect: confirmed}
  - {value: {of: lebesgue, at: 256, is: 4.38, within: 0.005}, says: Λₙ by an independent program, own: true, expect: confirmed}
  - at-most: {of: se, bound: se_projection}
    says: without Λₙ
    control: true
    expect: refuted
figure: none
