//! Lets `cgkit-bundle` use rust_bundler_cp without being built with it.
//!
//! - `driver merge FOLDER` prints the package in that folder as one file.
//! - `driver probe FILE` reads `{ code } { code } ...` and prints, for each, `1` if the crate's
//!   parser gives that code back unchanged, else `0`.

use std::collections::HashMap;
use std::{env, fs, panic, thread};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

/// As in the bundler, which bounds the depth of the code to suit it.
const STACK_BYTES: usize = 512 << 20;

fn main() {
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    match worker.expect("a thread starts").join() {
        Ok(text) => print!("{text}"),
        Err(_) => std::process::exit(1),
    }
}

fn run() -> String {
    match &Vec::from_iter(env::args_os())[1..] {
        [job, folder] if job == "merge" => {
            rust_bundler_cp::bundle_specific_binary(folder, None, HashMap::new())
        }
        [job, file] if job == "probe" => {
            let text = fs::read_to_string(file).expect("the file is readable");
            let pieces: TokenStream = text.parse().expect("the file is made of tokens");
            let verdict = |piece| if survives(piece) { '1' } else { '0' };
            pieces.into_iter().map(verdict).collect()
        }
        _ => panic!("expected `merge FOLDER` or `probe FILE`"),
    }
}

fn survives(piece: TokenTree) -> bool {
    let TokenTree::Group(group) = piece else {
        return false;
    };
    // syn 1 panics at a literal that it does not know, such as `c"text"`.
    let reprint = panic::AssertUnwindSafe(|| {
        syn::parse2::<syn::File>(group.stream()).map(ToTokens::into_token_stream)
    });
    match panic::catch_unwind(reprint) {
        Ok(Ok(printed)) => unspaced(printed) == unspaced(group.stream()),
        _ => false,
    }
}

fn unspaced(code: TokenStream) -> String {
    code.to_string().split_whitespace().collect()
}
