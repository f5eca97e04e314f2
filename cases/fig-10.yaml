source: Figure 10
title: Roots and extrema converge at the rate √π under SE, and faster under DE
states: >
  Under SE the errors of the roots and of the extrema follow n^(3/2) exp(−√(πn)), and under DE they
  fall much faster. The text claims agreement only up to algebraic factors, so a wrong p is a slip
  of the caption.
let: {tau: 1/2, rho: pi}
defaults: {f: x^(1/2)*(1-x)^(1/2)*(x-1/4)*(x-1/2)*(x-3/4), n: 16..400}
series:
  # The SE errors oscillate, with a period of up to 10 in √n, and a fit needs three peaks.
  roots-se: {method: roots, transform: se, scale: 1/sqrt(2*pi), n: 16..900}
  roots-de: {method: roots, transform: de, scale: 1.6*sqrt(n)/log(n)}
  extrema-se: {method: extrema, transform: se, scale: 1/sqrt(2*pi), n: 16..900}
  extrema-de: {method: extrema, transform: de, scale: 1.6*sqrt(n)/log(n)}
  projection: {method: projection, transform: se, scale: 1/sqrt(2*pi), n: 16..900}
claims:
  - {rate: {of: roots-se, law: sqrt-n, nu: sqrt(2*tau*rho)}, expect: confirmed}
  - {rate: {of: extrema-se, law: sqrt-n, nu: sqrt(2*tau*rho)}, expect: confirmed}
  - at-most: {of: roots-se, bound: projection / (sqrt(3)/32)}
    says: a root moves by at most the projection's error over |f′(1/4)|
    own: true
    expect: confirmed
  - {faster: {of: roots-de, than: roots-se}, expect: confirmed}
  - {faster: {of: extrema-de, than: extrema-se}, expect: confirmed}
  - {power: {of: roots-se, law: sqrt-n, nu: sqrt(2*tau*rho), p: 3/2}, expect: confirmed}
  - power: {of: extrema-se, law: sqrt-n, nu: sqrt(2*tau*rho), p: 3/2}
    says: the line for the extrema has the power 3/2
    because: A derivative costs a factor √n, which gives p = 2.
    expect: refuted
figure:
  caption: >
    Largest error in the roots and extrema of √(x(1 − x)) (x − 1/4)(x − 1/2)(x − 3/4), from the
    companion matrix of the SE projection with λ = 1/√(2π) and of the DE projection with
    λ = 1.6 √n / log n. The dashed lines have the predicted ν = √π, with the paper's power of n.
  y-label: Maximum error
  panels:
    - title: The three roots
      curves:
        - {of: roots-se, label: SE, rate: {law: sqrt-n, nu: sqrt(2*tau*rho), p: 3/2}}
        - {of: roots-de, label: DE}
    - title: The four extrema
      curves:
        - {of: extrema-se, label: SE, rate: {law: sqrt-n, nu: sqrt(2*tau*rho), p: 3/2}}
        - {of: extrema-de, label: DE}
