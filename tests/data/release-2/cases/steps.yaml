title: Two methods for y' = −y
series:
  err: {file: ../steps.csv, by: {scheme: method}, column: error, against: h}
  heun: {file: ../steps.csv, where: {method: heun}}
  result: {file: ../results.csv, richardson: true}
claims:
  - {rate: {of: err(euler), law: algebraic, nu: 1}, expect: confirmed}
  - {faster: {of: err(heun), than: err(euler)}, expect: confirmed}
  - {bounded: {of: heun, by: 1/n}, expect: [confirmed, holds]}
  - {law: {of: heun, is: algebraic}, expect: confirmed}
  - {value: {of: heun, at: 256, is: 1/(6*e*256^2)}, tolerance: 1%, because: The next term is of relative size h., expect: confirmed}
  - {rate: {of: result, law: algebraic, nu: 2}, expect: confirmed}
figure: none
table: none
