//! What a run wrote, in lines.

use crate::data::{Channel, Excerpt, OutputLine, Page};

const LONGEST_LINE: usize = 2000;

#[derive(Default)]
pub(crate) struct Output {
    pub text: String,
    lines: Vec<Line>,
    /// More text on the same channel continues the last line.
    is_open: bool,
}

struct Line {
    start: usize,
    step: u32,
    channel: Channel,
}

impl Output {
    pub fn write(&mut self, step: u32, channel: Channel, text: &str) {
        for piece in text.split_inclusive('\n') {
            if !self.is_open || self.lines.last().is_some_and(|line| line.channel != channel) {
                self.lines.push(Line { start: self.text.len(), step, channel });
            }
            self.text.push_str(piece);
            self.is_open = !piece.ends_with('\n');
        }
    }

    /// Makes the next text begin a line. Returns that line's number.
    pub fn break_line(&mut self) -> u32 {
        self.is_open = false;
        self.len()
    }

    pub fn len(&self) -> u32 {
        self.lines.len() as u32
    }

    /// Text written after `last_step`, by a command that a limit cut short, counts as that step's.
    pub fn lines_by(&self, step: u32, last_step: u32) -> u32 {
        self.lines.partition_point(|line| line.step.min(last_step) <= step) as u32
    }

    pub fn page(&self, from: u32, count: u32, last_step: u32) -> Page<OutputLine> {
        let lines = self.lines.iter().enumerate().skip(from as usize).take(count as usize);
        let items = lines.map(|(number, line)| {
            let end = self.lines.get(number + 1).map_or(self.text.len(), |next| next.start);
            let text = &self.text[line.start..end];
            OutputLine {
                step: line.step.min(last_step),
                channel: line.channel,
                text: Excerpt::of_text(text.strip_suffix('\n').unwrap_or(text), LONGEST_LINE),
            }
        });
        Page { from, total: self.len(), items: items.collect() }
    }
}
