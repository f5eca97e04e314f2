title: Cost at equal error
# The ratios of costs are those of the dense run in cheaper.py.
series:
  smooth: {file: smooth.csv, by: method, column: error, against: nfev}
  periodic: {file: periodic.csv, by: method, column: error, against: nfev}
  peak: {file: peak.csv, by: method, column: error, against: nfev}
  grading: {file: grading.csv, by: method, column: error, against: points}
  logistic: {file: logistic.csv, by: method, column: error, against: nfev}
claims:
  # Geometric convergence against order 4: Gauss needs 0.5 to 0.04 of the calls.
  - {cheaper: {of: smooth(gauss), than: smooth(simpson)}, expect: [confirmed, holds]}
  # Simpson's rule needs at least twice the calls throughout.
  - {cheaper: {of: smooth(simpson), than: smooth(gauss)}, control: true, expect: refuted}
  # Simpson's rule contains the trapezoidal rule on half the points.
  - {cheaper: {of: periodic(trapezoid), than: periodic(simpson)}, expect: [confirmed, holds]}
  # On a periodic function Simpson's rule needs 1.5 to 1.9 times the calls.
  - {cheaper: {of: periodic(simpson), than: periodic(trapezoid)}, control: true, expect: refuted}
  # A crossing: even spacing resolves the peak with about 2/π of the points.
  - {cheaper: {of: peak(gauss), than: peak(trapezoid)}, control: true, expect: refuted}
  # A crossing: at small errors the ends hold the trapezoidal rule to order 2.
  - {cheaper: {of: peak(trapezoid), than: peak(gauss)}, control: true, expect: refuted}
  # Order 2 against order 3/4, and ahead from the start.
  - {cheaper: {of: grading(graded), than: grading(even)}, expect: [confirmed, holds]}
  # Both have order 2, and the milder grading needs 0.6 to 0.7 of the points.
  - {cheaper: {of: grading(graded), than: grading(overgraded)}, expect: [confirmed, holds]}
  # Too much grading still has order 2, and needs under half the points.
  - {cheaper: {of: grading(overgraded), than: grading(even)}, expect: [confirmed, holds]}
  # The stronger grading needs about 1.6 times the points throughout.
  - {cheaper: {of: grading(overgraded), than: grading(graded)}, control: true, expect: refuted}
  # Order 4 against order 2: Heun's method needs 3 to 20 times the calls.
  - {cheaper: {of: logistic(rk4), than: logistic(heun)}, expect: [confirmed, holds]}
  # Half the calls a step do not make up for the lower order at any of these errors.
  - {cheaper: {of: logistic(heun), than: logistic(rk4)}, control: true, expect: refuted}
