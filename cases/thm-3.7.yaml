source: Theorem 3.7
title: The EF rate √2 ρ for functions that do not vanish at the ends
states: >
  If f is analytic on the image of the strip |Im s| < ρ and nears its end values like powers, and
  the line through them is subtracted, the EF error is at most K √n exp(−ν√n), with ν = √2 ρ for ρ <
  ρ*. Since erf(i) = ic, poles at ±ic narrow the strip to 1.
let:
  rho_star: 1.991466843
  # erf(i) = ic, so poles at x = ±ic narrow the strip to 1.
  c: 1.650425758797543
defaults: {transform: ef, method: projection, n: 16..1024}
series:
  widest-strip: {f: 1+sqrt(x)}
  poles-above: {f: 1/(c^2+x^2), interval: [-1, 1]}
claims:
  - {rate: {of: widest-strip, law: sqrt-n, nu: sqrt(2)*rho_star}, expect: confirmed}
  - {rate: {of: poles-above, law: sqrt-n, nu: sqrt(2)*1}, expect: confirmed}
  - rate: {of: poles-above, law: sqrt-n, nu: sqrt(2)*rho_star}
    says: with the widest strip, though f has poles in it
    control: true
    expect: refuted
figure: none
