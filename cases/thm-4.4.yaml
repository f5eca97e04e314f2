source: Theorem 4.4
title: The scale √(τ/ρ) is optimal under SE, and lifts the rate to √(2τρ)
states: >
  If f is analytic on the image of the strip |Im s| < ρ < π and |f| ≤ K (x − a)^α (b − x)^β on the
  interval, the optimal SE scale is √(τ/ρ) with τ = min(α, β), and gives ν = √(2τρ).
let:
  tau: 2/3
  # On (−1, 1), x = tanh(s/2) takes the poles ±i/2 to s = ±2i atan(1/2).
  narrow: 2*atan(1/2)
defaults: {f: x^(2/3)*(1-x), transform: se, method: projection, n: 16..1024}
series:
  scaled: {scale: c*sqrt(tau/pi), vary: {c: [0.6, 0.85, 1, 1.15, 1.6]}}
  narrow-strip: {f: (1-x^2)^2/(1+4*x^2), interval: [-1, 1], scale: sqrt(2/narrow)}
  wide-strip: {f: (x*(1-x))^(1/4)/(sqrt(x)+sqrt(1-x)), scale: c*sqrt((1/4)/pi), vary: {c: [1, 0.707]}}
claims:
  - {rate: {of: scaled(1), law: sqrt-n, nu: sqrt(2*tau*pi)}, expect: confirmed}
  - {optimal: {of: scaled, law: sqrt-n, at: 1}, expect: confirmed}
  - {rate: {of: narrow-strip, law: sqrt-n, nu: sqrt(2*2*narrow)}, expect: confirmed}
  - faster: {of: wide-strip(0.707), than: wide-strip(1)}
    says: the scale is optimal for the class, and not for each function
    because: This f is sech(s/4)/2, whose strip has ρ = 2π, beyond the theorem's ρ < π.
    own: true
    expect: confirmed
  - rate: {of: scaled(1), law: sqrt-n, nu: sqrt(pi*tau*pi)}
    says: with the constant of sinc, π for 2
    control: true
    expect: refuted
figure: none
