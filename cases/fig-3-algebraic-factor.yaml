source: Figure 3
title: The top right panel has an algebraic factor n^(1/3), where the caption gives none
series:
  scaled: {f: x^(2/3)*(1-x), transform: se, method: projection, scale: sqrt((2/3)/pi), n: 16..1024}
claims:
  - {power: {of: scaled, law: sqrt-n, nu: sqrt(2*(2/3)*pi), p: 0}, expect: refuted}
  # At s = ±iπ, f∘φ has a singularity of order α + β = 5/3. Its Fourier transform therefore carries
  # ξ^(2/3), and the highest frequency resolved grows as √n.
  - {power: {of: scaled, law: sqrt-n, nu: sqrt(2*(2/3)*pi), p: 1/3}, heuristic: true, expect: confirmed}
figure: none
