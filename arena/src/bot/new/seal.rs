//! The head of a `protocol.rs`, whose checksum tells generated code from the player's.

use crate::system::scramble::fnv1a;

const HEAD: &str = "\
//! The referee's input, as types. When a league changes it, `new NAME --stub FILE --update`
//! writes this file again, and keeps what you add at its end.
//! Checksum: ";
const DIGITS: usize = 8;

/// Of what formatting leaves alone.
fn checksum(code: &str) -> String {
    let is_firm = |byte: &u8| !byte.is_ascii_whitespace() && *byte != b',';
    let firm: Vec<u8> = code.bytes().filter(is_firm).collect();
    format!("{:08x}", fnv1a(&firm))
}

/// The generated code under its head.
pub fn sealed(code: &str) -> String {
    format!("{HEAD}{}\n{code}", checksum(code))
}

/// What the player has added after the generated code; `None` if that code itself is changed.
pub fn additions(file: &str) -> Option<&str> {
    let head = file.trim_start_matches('\u{FEFF}');
    let windows_head = HEAD.replace('\n', "\r\n");
    let rest = head
        .strip_prefix(HEAD)
        .or(head.strip_prefix(&windows_head))?;
    let (digits, code) = rest.split_at_checked(DIGITS)?;
    let mut item_ends = code.match_indices("\n}").map(|(at, end)| at + end.len());
    let end = item_ends.find(|&end| checksum(&code[..end]) == digits)?;
    let added = &code[end..];
    let next_line = added.strip_prefix("\r\n").or(added.strip_prefix('\n'));
    Some(next_line.unwrap_or(added))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formatting_is_no_change_and_an_edit_is() {
        let file = sealed("struct A {\n    x: i32\n}\nstruct B {\n}\n");
        assert_eq!(additions(&file), Some(""));
        let saved = file
            .replace("    x: i32", "\tx : i32,")
            .replace('\n', "\r\n");
        assert_eq!(
            additions(&format!("{saved}impl A {{\n}}")),
            Some("impl A {\n}")
        );
        assert_eq!(additions(&file.replace("i32", "u8")), None);
        assert_eq!(additions(&format!("// mine\n{file}")), None);
    }
}
