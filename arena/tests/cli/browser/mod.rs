//! The viewer in a real browser.

mod chromium;
mod drawings;
mod games;
