//! A CodinGame bot kit.
