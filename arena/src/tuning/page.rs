//! A page that plots each parameter over the games. It has no script and needs no network.

use std::path::Path;

use anyhow::{Result, ensure};

use super::parameter::Parameter;
use super::spsa::Spsa;
use crate::system::files;

const HEAD: &str = include_str!("page.html");
/// In the head's first lines.
const MARK: &str = "content=\"cgkit-arena tune\"";
const POINTS: usize = 500;
/// The plot's left edge, top, width and height.
const FRAME: [f64; 4] = [64.0, 8.0, 328.0, 160.0];

pub struct Page<'a> {
    pub path: &'a Path,
    pub title: String,
    pub parameters: &'a [Parameter],
    pub games_a_step: u64,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

impl Page<'_> {
    /// Only an earlier such page is replaced.
    pub fn check_free(&self) -> Result<()> {
        ensure!(
            files::is_free_or_marked(self.path, MARK)?,
            "{} exists and is no page of `tune`; choose another name",
            self.path.display()
        );
        ensure!(self.path != Path::new("-"), "--page needs a file");
        Ok(())
    }

    pub fn write(&self, spsa: &Spsa, state: &str) -> Result<()> {
        let (title, state) = (escaped(&self.title), escaped(state));
        let mut html = format!(
            "{HEAD}<title>{title}</title>\n<h1>{title}</h1>\n<p>{state}</p>\n\
             <p><span class=path>The search's path</span>, <span class=tuned>the tuned value</span> \
             and <span class=original>the original</span>. \
             A path that never settles is of a parameter that matters little.</p>\n<main>\n"
        );
        for (index, place) in spsa.estimate().into_iter().enumerate() {
            html += &self.figure(spsa, index, place);
        }
        files::write(self.path, true, (html + "</main>\n").as_bytes())
    }

    fn figure(&self, spsa: &Spsa, index: usize, tuned: f64) -> String {
        let Parameter {
            name,
            range,
            original,
            ..
        } = &self.parameters[index];
        let [left, top, width, height] = FRAME;
        let (right, bottom) = (left + width, top + height);
        let y = |place: f64| bottom - place * height;
        let steps = spsa.steps();
        let mut points = String::new();
        for step in (0..steps).step_by(steps / POINTS + 1).chain([steps]) {
            let x = left + width * step as f64 / steps.max(1) as f64;
            points += &format!("{x:.1},{:.1} ", y(spsa.path()[step][index]));
        }
        let level = |class: &str, value: f64| {
            let y = y(range.place_of(value));
            format!("<path class={class} d='M{left} {y:.1}H{right}'/>")
        };
        let label = |x: f64, y: f64, text: String| {
            format!("<text x={x} y={y} text-anchor=end>{text}</text>")
        };
        let tuned = range.value_at(tuned);
        let was = original.map_or(String::new(), |it| format!(", was {}", range.text(it)));
        [
            format!("<figure><figcaption><b>{}</b> ", escaped(name)),
            format!(
                "{}{was}</figcaption><svg viewBox='0 0 400 190'>",
                range.text(tuned)
            ),
            format!("<rect x={left} y={top} width={width} height='{height}'/>"),
            original.map_or(String::new(), |it| level("original", it)),
            format!("<polyline points='{points}'/>"),
            level("tuned", tuned),
            label(left - 6.0, top + 8.0, range.text(range.high)),
            label(left - 6.0, bottom, range.text(range.low)),
            label(
                right,
                bottom + 15.0,
                format!("{} games", steps as u64 * self.games_a_step),
            ),
            "</svg></figure>\n".to_owned(),
        ]
        .concat()
    }
}
