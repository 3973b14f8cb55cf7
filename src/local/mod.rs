//! What one prime says about Frobenius: Atkin's, Elkies' and Schoof's steps.

pub(crate) mod atkin;
pub(crate) mod symbolic;
