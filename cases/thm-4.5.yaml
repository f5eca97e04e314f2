source: Theorem 4.5
title: The L² error is bounded by the tails in space and in frequency
let:
  # Two functions and their Fourier transforms.
  u: sech(x)
  u_hat: sqrt(pi/2)*sech(pi*x/2)
  v: exp(-x^2)
  v_hat: exp(-x^2/4)/sqrt(2)
  M: sqrt(n)/(2*sqrt(2))
defaults: {norm: l2, n: 16..256}
series:
  u_error: {f: u, transform: none, method: projection, scale: lambda, vary: {lambda: [1/2, 1, 2]}}
  u_space: {f: u, method: tail, beyond: M/lambda, vary: {lambda: [1/2, 1, 2]}}
  u_frequency: {f: u_hat, method: tail, beyond: lambda*M, vary: {lambda: [1/2, 1, 2]}}
  u_bound: {formula: u_space + u_frequency + exp(-n/16)*sqrt(2)}
  v_error: {f: v, transform: none, method: projection, scale: lambda, vary: {lambda: [1/2, 1, 2]}}
  v_space: {f: v, method: tail, beyond: M/lambda, vary: {lambda: [1/2, 1, 2]}}
  v_frequency: {f: v_hat, method: tail, beyond: lambda*M, vary: {lambda: [1/2, 1, 2]}}
  v_bound: {formula: v_space + v_frequency + exp(-n/16)*(pi/2)^(1/4)}
# The tails start far inside the turning point √(2n), so the bound is true and not sharp.
claims:
  - {bounded: {of: u_error, by: u_bound}, expect: holds}
  - {bounded: {of: v_error, by: v_bound}, expect: holds}
figure: none
