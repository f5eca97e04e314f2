source: Theorem 4.7(i)
title: The law n/log n is claimed for every κ > 0, and fails for large κ
let: {tau: 1/2}
defaults: {f: x^(1/2)*(1-x)^(1/2), transform: de, method: projection, n: 16..1024}
series:
  de: {scale: kappa*sqrt(n)/log(n), vary: {kappa: [1, 2, 3]}}
claims:
  - law: {of: de(3), is: n-over-log-n}
    says: the projection error falls as exp(−νn/log n)
    expect: refuted
  - law: {of: de(2), is: n-over-log-n}
    says: the projection error falls as exp(−νn/log n)
    expect: refuted
  - {law: {of: de(1), is: n-over-log-n}, says: repaired by κ < √2, expect: confirmed}
  # Degree n reaches |s| = (√2/κ) log n, where f∘φ is still exp(−(τπ/2) n^(√2/κ)).
  - {rate: {of: de(3), law: n^(sqrt(2)/3), nu: tau*pi/2}, heuristic: true, expect: confirmed}
figure:
  caption: >
    Maximum error of the DE projection of √(x(1 − x)) with λ = κ √n / log n. The claimed law is a
    straight line on these axes. For κ = 3 the error follows exp(−(π/4) n^(√2/3)) instead (dashed).
  x: n-over-log-n
  y-label: Maximum error
  panels:
    - {title: Three scales, curves: [{of: de, label: κ =}]}
    - title: κ = 3 alone
      curves:
        - {of: de(3), label: κ = 3, style: boxes, colour: black, rate: {law: n^(sqrt(2)/3), nu: tau*pi/2}}
