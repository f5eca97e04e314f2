//! Integrals, roots and approximations to a given number of digits.
