//! The lines of the kit's echo: `cgkit:KIND:TURN:PART/PARTS:CHECKSUM:PAYLOAD;`.

use super::payload;
use crate::review::import::imported::Cause;
use crate::system::scramble::fnv1a;

pub const MARK: &str = "cgkit:";

/// Far more than a line of the echo, even wrapped and indented.
const LONGEST_LINE: usize = 4096;
/// Far more than fit in the site's stderr.
const MOST_PARTS: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Input,
    Answer,
}

/// What all the parts of one text share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    pub kind: Kind,
    pub turn: u64,
    /// `None` where the line is cut before it tells the number of parts and the checksum.
    pub seal: Option<(usize, u32)>,
}

#[derive(Debug)]
pub struct Fragment {
    pub label: Label,
    part: usize,
    /// `None` if the closing `;` is missing.
    payload: Option<String>,
}

impl Fragment {
    /// Reads the fragment that `text` starts with, and tells how many bytes it takes.
    /// No payload holds whitespace, so whatever a terminal or a copy has added can go.
    pub fn read(text: &str) -> Option<(Self, usize)> {
        let body = text.strip_prefix(MARK)?;
        let limit = body
            .char_indices()
            .nth(LONGEST_LINE)
            .map_or(body.len(), |(at, _)| at);
        let body = &body[..limit];
        let ends =
            |&(at, c): &(usize, char)| c == ';' || (c == '\n' && body[at + 1..].starts_with(MARK));
        let closed = body
            .char_indices()
            .find(ends)
            .filter(|&(_, c)| c == ';')
            .map(|(at, _)| at);
        let length = closed.unwrap_or_else(|| body.find('\n').unwrap_or(body.len()));
        let bare: String = body[..length]
            .chars()
            .filter(char::is_ascii_graphic)
            .collect();

        let mut fields = bare.splitn(5, ':');
        let kind = match fields.next()? {
            "in" => Kind::Input,
            "out" => Kind::Answer,
            _ => return None,
        };
        let turn = u64::from(fields.next()?.parse::<u32>().ok()?);
        // Unless more follows, the number itself may be cut.
        let parts = fields.next()?;
        let mut rest = || {
            let (part, parts) = parts.split_once('/')?;
            let parts = parts.parse().ok().filter(|&parts| parts <= MOST_PARTS)?;
            let checksum = u32::from_str_radix(fields.next()?, 16).ok()?;
            Some((part.parse().ok()?, (parts, checksum), fields.next()?))
        };
        let fragment = match rest() {
            Some((part, seal, payload)) => Self {
                label: Label {
                    kind,
                    turn,
                    seal: Some(seal),
                },
                part,
                payload: closed.map(|_| payload.to_owned()),
            },
            None => Self {
                label: Label {
                    kind,
                    turn,
                    seal: None,
                },
                part: 0,
                payload: None,
            },
        };
        Some((
            fragment,
            MARK.len() + length + usize::from(closed.is_some()),
        ))
    }
}

/// The text that fragments with one label stand for, or what is wrong with them.
/// Of a part that comes twice, the first closed copy counts.
pub fn assemble(label: Label, fragments: &[Fragment]) -> Result<String, Cause> {
    let (parts, checksum) = label
        .seal
        .ok_or_else(|| Cause::Copy("its echo is cut short".to_owned()))?;
    if parts == 0 {
        return Err(Cause::TooLong);
    }
    let mut joined = String::new();
    for part in 1..=parts {
        let mut copies = fragments
            .iter()
            .filter(|fragment| fragment.part == part)
            .peekable();
        let fate = if copies.peek().is_some() {
            "cut short"
        } else {
            "missing"
        };
        let whole = copies.find_map(|fragment| fragment.payload.as_deref());
        joined += whole
            .ok_or_else(|| Cause::Copy(format!("line {part} of {parts} of its echo is {fate}")))?;
    }
    let text = payload::decode(&joined).filter(|bytes| fnv1a(bytes) == checksum);
    text.and_then(|bytes| String::from_utf8(bytes).ok())
        .ok_or_else(|| {
            Cause::Copy("its echo is cut or altered: the checksum does not match".to_owned())
        })
}
