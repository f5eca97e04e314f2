source: Figure 4
title: With equally many terms, SE-Hermite beats SE-sinc for σ > π/2 and loses below
states: >
  At equally many terms, about σn with σ = 1 + min(α, β)/max(α, β), SE-Hermite is faster than
  SE-sinc in panels (a) and (c), and slower in (b). In (d) they look alike, with ν = √(2στπ) and
  √(πτπ). We read "alike" as each having its own ν.
# Sinc has M + N + 1 terms, where M + N = ⌊σn⌋ and σ = 1 + min(α, β)/max(α, β).
let:
  f_a: x^(1/2)*(1-x)^(1/2)/(x+2)
  f_b: x^(1/3)*(1-x)/(x+2)
  f_c: x*log(x)
  f_d: x^(1/2)*log(x)
  # The paper's text gives the second panel other exponents than its caption does.
  f_text: x^(1/2)*(1-x)^(3/2)/(x+2)
defaults: {transform: se, n: 8..256}
series:
  a-sinc: {f: f_a, method: sinc, exponents: [1/2, 1/2], step: pi/sqrt((1/2)*n)}
  b-sinc: {f: f_b, method: sinc, exponents: [1/3, 1], step: pi/sqrt((1/3)*n)}
  c-sinc: {f: f_c, method: sinc, exponents: [1, 1], step: pi/sqrt(n)}
  d-sinc: {f: f_d, method: sinc, exponents: [1/2, 1], step: pi/sqrt((1/2)*n)}
  text-sinc: {f: f_text, method: sinc, exponents: [1/2, 3/2], step: pi/sqrt((1/2)*n)}
  a-hermite: {f: f_a, method: projection, degree: 2*n, scale: sqrt((1/2)/pi)}
  b-hermite: {f: f_b, method: projection, degree: 4*n/3, scale: sqrt((1/3)/pi)}
  c-hermite: {f: f_c, method: projection, degree: 2*n, scale: sqrt(1/pi)}
  d-hermite: {f: f_d, method: projection, degree: 3*n/2, scale: sqrt((1/2)/pi)}
  text-hermite: {f: f_text, method: projection, degree: 4*n/3, scale: sqrt((1/2)/pi)}
claims:
  - {faster: {of: a-hermite, than: a-sinc}, expect: confirmed}
  - {faster: {of: b-sinc, than: b-hermite}, expect: confirmed}
  - {faster: {of: text-sinc, than: text-hermite}, expect: confirmed}
  - {faster: {of: c-hermite, than: c-sinc}, expect: confirmed}
  # At σ = 3/2 the rates √(πτρ) and √(2στρ) differ by 2%, so each is judged by itself.
  - {rate: {of: d-sinc, law: sqrt-n, nu: sqrt(pi*(1/2)*pi)}, expect: confirmed}
  - {rate: {of: d-hermite, law: sqrt-n, nu: sqrt(2*(3/2)*(1/2)*pi)}, expect: confirmed}
figure:
  caption: >
    Maximum error of SE-sinc with step π/√(τn) and of the optimally scaled SE projection with as
    many terms, about σn. Panel (b) has the exponents of the paper's caption. Its text gives
    (1/2, 3/2), which is checked and not drawn.
  y-label: Maximum error
  panels:
    - title: f(x) = x^(1/2) (1 − x)^(1/2) / (x + 2), σ = 2
      curves: [{of: a-sinc, label: SE-sinc, style: line}, {of: a-hermite, label: SE-Hermite}]
    - title: f(x) = x^(1/3) (1 − x) / (x + 2), σ = 4/3
      curves: [{of: b-sinc, label: SE-sinc, style: line}, {of: b-hermite, label: SE-Hermite}]
    - title: f(x) = x log x, σ = 2
      curves: [{of: c-sinc, label: SE-sinc, style: line}, {of: c-hermite, label: SE-Hermite}]
    - title: f(x) = x^(1/2) log x, σ = 3/2
      curves: [{of: d-sinc, label: SE-sinc, style: line}, {of: d-hermite, label: SE-Hermite}]
