//! The reader, through the library: each way of saving a problem gives that problem, or a refusal
//! that names the cause.

mod encodings;
mod foreign;
mod large;
mod limits;
mod messages;
mod modules;
mod operations;
mod packed;
mod printed;
mod printer;
mod round_trip;
mod scripts;
mod sessions;
mod short;
mod strays;
mod support;
mod typed;
mod unnamed;
