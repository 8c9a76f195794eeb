//! The reader, through the library: each way of saving a problem gives that problem, or a refusal
//! that names the cause.

mod encodings;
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
mod support;
mod typed;
mod unnamed;
