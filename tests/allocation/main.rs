//! What the searches allocate, and when.

#[path = "../support/counting_allocator.rs"]
mod counting_allocator;
mod paths;
mod searches;
