source: Remark 2.2
title: With Gaussian decay the coefficients carry k^(−1/4), and the error at most n^(1/4)
states: >
  If e^(s²/2) f grows at most like a power in the strip |Im s| < ρ, and is integrable along its
  edges, the coefficients are O(k^(−1/4) exp(−ν√k)) and the error is O(n^(1/4) exp(−ν√n)), with ν =
  √2 ρ.
let: {rho: 1, branch: exp(-x^2/2)/(rho^2+x^2)^(3/4)}
defaults: {f: exp(-x^2/2)/(rho^2+x^2), transform: none, n: 16..1024}
series:
  coefficients: {method: coefficients}
  error: {method: projection}
  branch-coefficients: {f: branch, method: coefficients}
  branch-error: {f: branch, method: projection}
claims:
  - power: {of: branch-coefficients, law: sqrt-n, nu: sqrt(2)*rho, p: -1/4}
    because: This branch point gives p = −3/8, which is below the bound.
    expect: holds
  - {power: {of: branch-error, law: sqrt-n, nu: sqrt(2)*rho, p: 1/4}, expect: holds}
  - power: {of: coefficients, law: sqrt-n, nu: sqrt(2)*rho, p: -1/4}
    says: simple poles, which are just not integrable, attain the power
    own: true
    expect: confirmed
  - power: {of: error, law: sqrt-n, nu: sqrt(2)*rho, p: 1/4}
    because: The remark bounds |ψₖ| by a constant. Where the error peaks it is about k^(−1/4), which leaves p = 0.
    own: true
    expect: holds
figure: none
