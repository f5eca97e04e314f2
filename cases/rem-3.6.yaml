source: Remark 3.6
title: The zero of erfc nearest the real axis is −1.354810128 + 1.991466843 i
states: >
  The zeros of erfc that are nearest the real axis are −1.354810128 ± 1.991466843 i. So ρ* =
  1.991466843.
series:
  real-part: {method: erfc-zero-real, n: [1]}
  imaginary-part: {method: erfc-zero-imaginary, n: [1]}
  later-zeros: {method: erfc-zero-imaginary, n: "2..8:1"}
  rho-star: {formula: 1.991466843, n: "2..8:1"}
claims:
  - {value: {of: real-part, is: 1.354810128, within: 5e-10}, expect: confirmed}
  - {value: {of: imaginary-part, is: 1.991466843, within: 5e-10}, expect: confirmed}
  - at-most: {of: rho-star, bound: later-zeros}
    says: the next seven zeros are further from the axis
    expect: confirmed
figure: none
