//! Rows of text in columns.

use std::io::{self, Write};

/// Each row is a name, set to the left, and its cells, set to the right.
pub fn write(out: &mut dyn Write, rows: &[(String, Vec<String>)]) -> io::Result<()> {
    let name_width = rows.iter().map(|(name, _)| name.chars().count()).max();
    let name_width = name_width.unwrap_or(0);
    for (name, row) in rows {
        let mut line = format!("{name:name_width$}");
        for (column, cell) in row.iter().enumerate() {
            let width = rows.iter().map(|(_, row)| row[column].len()).max();
            line += &format!("  {cell:>width$}", width = width.unwrap_or(0));
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
