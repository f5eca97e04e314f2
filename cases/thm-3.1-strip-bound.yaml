source: Theorems 2.1, 3.1 and 4.4
title: A bound on the interval alone does not give the SE rate; it is needed in the strip
let:
  tau: 1/2
  s: log(x)-log(1-x)
  # Both are analytic for |Im s| < π and at most √(x(1 − x)) on the interval. Off the real axis
  # sin s stays bounded, and sin s² grows as e^(2 |Re s Im s|).
  chirp: x^(1/2)*(1-x)^(1/2)*sin(s^2)
  wave: x^(1/2)*(1-x)^(1/2)*sin(s)
  lambda: sqrt(tau/pi)
# These errors oscillate with n, so it takes many rows to see their envelope.
defaults: {transform: se, method: projection, n: "16..1024:8"}
series:
  chirp: {f: chirp}
  wave: {f: wave}
  chirp-scaled: {f: chirp, scale: lambda}
  wave-scaled: {f: wave, scale: lambda}
claims:
  - rate: {of: chirp, law: sqrt-n, nu: sqrt(2)*tau}
    says: √(x(1 − x)) sin s² converges at the SE rate
    expect: refuted
  - {rate: {of: wave, law: sqrt-n, nu: sqrt(2)*tau}, says: "repaired by a bound in the strip: ν = √2 τ", expect: confirmed}
  - rate: {of: chirp-scaled, law: sqrt-n, nu: sqrt(2*tau*pi)}
    says: √(x(1 − x)) sin s² converges at the scaled SE rate
    expect: refuted
  - rate: {of: wave-scaled, law: sqrt-n, nu: sqrt(2*tau*pi)}
    says: "repaired by a bound in the strip: ν = √(2τπ)"
    expect: confirmed
  # The chirp has frequency 2s at s, and leaves the ellipse (λs)² + (ξ/λ)² = 2n at s = √(2n/5).
  - rate: {of: chirp, law: sqrt-n, nu: tau*sqrt(2/5)}
    says: √(x(1 − x)) sin s² has ν = τ√(2/5) instead
    heuristic: true
    expect: confirmed
figure:
  caption: >
    Maximum error of the SE projection of √(x(1 − x)) times sin s² and times sin s, where
    s = log(x/(1 − x)). Both meet the printed hypotheses. The dashed line is the theorem's rate.
  y-label: Maximum error
  panels:
    - title: Theorem 3.1, λ = 1
      curves:
        - {of: chirp, label: sin s^2}
        - {of: wave, label: sin s, rate: {law: sqrt-n, nu: sqrt(2)*tau}}
    - title: Theorem 4.4, λ = √(τ/π)
      curves:
        - {of: chirp-scaled, label: sin s^2}
        - {of: wave-scaled, label: sin s, rate: {law: sqrt-n, nu: sqrt(2*tau*pi)}}
