source: Theorem 5.2
title: Interpolation keeps the three scaled rates, and Λₙ = O(n^(1/6))
states: >
  Under the hypotheses of Theorems 4.4 and 4.7, interpolation has the error K n^(2/3) exp(−√(2τρn))
  under scaled SE, and keeps the laws n/log n and n^(2/3) of Theorem 4.7. The proof uses Λₙ =
  O(n^(1/6)). Parts (ii) and (iii) print Π where the interpolant is meant.
let:
  tau: 1/2
  rho: pi
  # Beyond the last node |ψ| peaks at 2^(1/4) n^(−1/12) times the maximum of Airy's function, and the
  # sum over the nodes tends to (2n)^(1/4) B(1/4, 5/4)/√π.
  airy_maximum: 0.5356566560
  outer_limit: sqrt(2/pi)*airy_maximum*beta(1/4, 5/4)
defaults: {f: x^(1/2)*(1-x)^(1/2), method: interpolation, n: 16..512}
series:
  se: {transform: se, scale: sqrt(tau/rho)}
  de: {transform: de, scale: sqrt(n)/log(n)}
  ef: {transform: ef, scale: 1.2*n^(1/6)}
  lebesgue: {method: interpolation-lebesgue, n: 16..1024}
  outer: {method: outer-lebesgue, n: 16..1024}
  scaled_outer: {formula: outer/n^(1/6)}
claims:
  - {rate: {of: se, law: sqrt-n, nu: sqrt(2*tau*rho)}, source: Theorem 5.2(i), expect: confirmed}
  - {power: {of: se, law: sqrt-n, nu: sqrt(2*tau*rho), p: 2/3}, source: Theorem 5.2(i), expect: holds}
  - {law: {of: de, is: n-over-log-n}, source: Theorem 5.2(ii), expect: confirmed}
  - {law: {of: ef, is: n-two-thirds}, source: Theorem 5.2(iii), expect: confirmed}
  - bounded: {of: lebesgue, by: n^(1/6)}
    because: At these n the central hump is the highest, and it grows like log n. By the limit below, the outer one must overtake it.
    expect: holds
  - limit: {of: scaled_outer, is: outer_limit}
    says: the power 1/6 is sharp
    because: The limit comes from the Airy form of ψₙ at its last zero.
    own: true
    expect: confirmed
  - rate: {of: se, law: sqrt-n, nu: sqrt(pi*tau*rho)}
    says: with the constant of sinc, π for 2
    source: Theorem 5.2(i)
    control: true
    expect: refuted
figure: none
