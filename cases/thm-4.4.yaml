source: Theorem 4.4
title: The scale √(τ/ρ) is optimal under SE, and lifts the rate to √(2τρ)
let:
  tau: 2/3
  # On (−1, 1), x = tanh(s/2) takes the poles ±i/2 to s = ±2i atan(1/2).
  narrow: 2*atan(1/2)
defaults: {f: x^(2/3)*(1-x), transform: se, method: projection, n: 16..1024}
series:
  scaled: {scale: c*sqrt(tau/pi), vary: {c: [0.6, 0.85, 1, 1.15, 1.6]}}
  narrow-strip: {f: (1-x^2)^2/(1+4*x^2), interval: [-1, 1], scale: sqrt(2/narrow)}
claims:
  - {rate: {of: scaled(1), law: sqrt-n, nu: sqrt(2*tau*pi)}, expect: confirmed}
  - {optimal: {of: scaled, law: sqrt-n, at: 1}, expect: confirmed}
  - {rate: {of: narrow-strip, law: sqrt-n, nu: sqrt(2*2*narrow)}, expect: confirmed}
figure: none
