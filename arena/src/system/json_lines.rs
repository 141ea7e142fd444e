//! JSON Lines, the form of recordings and of results files.

use std::io::{self, Write};

use anyhow::{Result, anyhow};
use serde::Serialize;
use serde_json::Value;

/// Writes a value as one line of JSON, in one piece.
pub fn write_line(out: &mut (impl Write + ?Sized), value: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    out.write_all(&line)
}

/// Each JSON object of a text, with the line that it starts on. One may span lines.
pub fn json_objects(text: &str) -> impl Iterator<Item = Result<(usize, Value)>> {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        let object = rest.trim_start();
        line += rest[..rest.len() - object.len()].matches('\n').count();
        let first_line = line;
        let mut stream = serde_json::Deserializer::from_str(object).into_iter::<Value>();
        let parsed = stream.next()?;
        let (read, after) = object.split_at(stream.byte_offset());
        line += read.matches('\n').count();
        rest = if parsed.is_ok() { after } else { "" };
        Some(match parsed {
            Ok(value) if value.is_object() => Ok((first_line, value)),
            Ok(_) => Err(anyhow!(
                "line {first_line}: expected one JSON object on each line"
            )),
            Err(error) if error.is_eof() => Err(anyhow!("line {first_line} is cut short")),
            Err(error) => {
                let message = error.to_string();
                let cause = message.split(" at line ").next().unwrap_or_default();
                Err(anyhow!(
                    "line {first_line} is not JSON: {cause} at column {}",
                    error.column()
                ))
            }
        })
    })
}
