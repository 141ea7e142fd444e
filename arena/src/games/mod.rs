//! The referees: plain implementations of the rules, written for reading and not for search.
//!
//! A game is one module with a `pub static GAME`, and its line in the list below.

mod common;

macro_rules! games {
    ($($module:ident,)*) => {
        $(mod $module;)*
        pub static ALL: &[&crate::Game] = &[$(&$module::GAME),*];
    };
}

games! {
    amazonial,
    great_escape,
    line_racing,
    xmas_rush,
}
