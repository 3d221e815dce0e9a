//! Each judge program on seeded inputs, small and at full size, against an independent algorithm.

mod code_jam;
mod flows;
mod games;
mod general;
mod harness;
mod intervals;
mod matchings;
mod routes;
