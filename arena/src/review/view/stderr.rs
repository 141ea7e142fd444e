//! A turn's stderr, sorted into the echo, the drawing and the text that a person wants to read.

use super::drawing::{Drawing, Names};
use crate::system::process::DRAW_MARK;
use crate::system::text::quoted;

const ECHO_MARKS: [&str; 2] = ["cgkit:in:", "cgkit:out:"];
/// A mistake in a loop spoils hundreds of lines in the same way.
const MOST_NAMED_MISTAKES: usize = 3;

#[derive(Default)]
pub struct Stderr<'a> {
    /// It keeps the drawing's bad lines.
    pub text: String,
    pub echo: String,
    pub drawing: Vec<Drawing<'a>>,
    /// What is wrong with the first few bad lines.
    pub undrawn: Vec<String>,
}

impl<'a> Stderr<'a> {
    pub fn sort(stderr: &'a str, names: &mut Names<'a>) -> Self {
        let mut sorted = Self::default();
        for line in stderr.split_inclusive('\n') {
            sorted.add(line, names);
        }
        sorted
    }

    /// A mark may come after text that was printed without a line end.
    fn add(&mut self, line: &'a str, names: &mut Names<'a>) {
        if let Some((before, words)) = line.split_once(DRAW_MARK) {
            match Drawing::parse(words, names) {
                Ok(drawing) => {
                    self.drawing.push(drawing);
                    return self.text += before;
                }
                Err(why) if before.is_empty() && self.undrawn.len() < MOST_NAMED_MISTAKES => {
                    let line = quoted(line.trim_end());
                    self.undrawn.push(format!("cannot draw {line}: {why}"));
                }
                Err(_) => {}
            }
        }
        let echo_start = ECHO_MARKS.iter().find_map(|mark| line.find(mark));
        let (text, echo) = line.split_at(echo_start.unwrap_or(line.len()));
        self.text += text;
        self.echo += echo;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_goes_to_its_part() {
        let stderr = "cgkit:in:1:1/1:0:a;\ndepth 3 @draw board 3 3\r\nsee @draw below\n\
                      @draw bord 3 3\ndone cgkit:out:1:1/1:0:b;\n@draw keep map";
        let sorted = Stderr::sort(stderr, &mut Names::default());
        assert_eq!(
            sorted.text,
            "depth 3 see @draw below\n@draw bord 3 3\ndone "
        );
        assert_eq!(sorted.echo, "cgkit:in:1:1/1:0:a;\ncgkit:out:1:1/1:0:b;\n");
        assert_eq!((sorted.drawing.len(), sorted.undrawn.len()), (2, 1));
        assert!(sorted.undrawn[0].starts_with(r#"cannot draw "@draw bord 3 3": "#));
    }
}
