//! From a method and a list of degrees to an error table.
