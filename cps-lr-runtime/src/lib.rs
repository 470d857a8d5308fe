//! cps-lr.
