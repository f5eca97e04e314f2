source: Theorem 3.5
title: The EF projection converges with ν = √2 ρ
states: >
  If f is analytic on the image of the strip |Im s| < ρ < ρ* and |f| ≤ K (x − a)^α (b − x)^β on the
  interval, the EF error is at most K √n exp(−ν√n), with ν = √2 ρ. Since erf(i/2) = ic, poles at ±ic
  narrow the strip to 1/2.
let:
  rho_star: 1.991466843
  # erf(i/2) = ic, so poles at x = ±ic narrow the strip to 1/2.
  c: 0.614952094696511
defaults: {transform: ef, method: projection, n: 16..1024}
series:
  widest-strip: {f: (x-2)^(1/2)*(5-x)^(1/2), interval: [2, 5]}
  poles-above: {f: sqrt(1-x^2)/(c^2+x^2), interval: [-1, 1]}
claims:
  - {rate: {of: widest-strip, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
  - {rate: {of: poles-above, law: sqrt-n, nu: sqrt(2)*(1/2)}, expect: confirmed}
  - rate: {of: widest-strip, law: sqrt-n, nu: (5/3)*rho_star}
    says: with 5/3 for √2
    control: true
    expect: refuted
figure: none
