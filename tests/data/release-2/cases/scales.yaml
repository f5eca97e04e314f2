source: Theorem 4.4
let: {tau: 1, rho: pi}
defaults: {f: x*(1-x), transform: se, method: projection, n: 16..256}
series:
  scaled: {scale: c*sqrt(tau/rho), vary: {c: [1/2, 1, 2]}}
  model: {formula: exp(-sqrt(2*tau*rho*n)), n: 16..256}
  abel: {method: volterra, equation: [-1/sqrt(x-t), 1], f: exp(pi*x)*erfc(sqrt(pi*x)), transform: de, n: [4, 8]}
claims:
  - {id: best, optimal: {of: scaled, law: sqrt-n, at: 1}, expect: confirmed}
  - {same-rate: {of: scaled(1), as: model, law: sqrt-n}, expect: confirmed}
  - {power: {of: model, law: sqrt-n, nu: sqrt(2*tau*rho), p: 0}, expect: confirmed}
