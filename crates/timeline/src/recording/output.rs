//! What a run wrote, in lines.

use crate::data::{Channel, Excerpt, OutputLine, Page};

const LONGEST_LINE: usize = 2000;

#[derive(Default)]
pub(crate) struct Output {
    pub text: String,
    lines: Vec<Line>,
    /// Each write that continued a line, as far as the line is shown.
    additions: Vec<Addition>,
    /// More text on the same channel continues the last line.
    is_open: bool,
}

struct Line {
    start: usize,
    step: u32,
    channel: Channel,
    typed: bool,
}

struct Addition {
    start: usize,
    step: u32,
}

impl Output {
    pub fn write(&mut self, step: u32, channel: Channel, text: &str) {
        for piece in text.split_inclusive('\n') {
            let start = self.text.len();
            match self.lines.last().filter(|line| self.is_open && line.channel == channel) {
                None => self.lines.push(Line { start, step, channel, typed: false }),
                Some(line) if line.step < step && start - line.start <= LONGEST_LINE => {
                    self.additions.push(Addition { start, step });
                }
                Some(_) => {}
            }
            self.text.push_str(piece);
            self.is_open = !piece.ends_with('\n');
        }
    }

    /// Adds a line of standard input.
    pub fn echo(&mut self, step: u32, text: &str) {
        let first = self.break_line() as usize;
        self.write(step, Channel::Stdout, text);
        self.lines[first..].iter_mut().for_each(|line| line.typed = true);
        self.break_line();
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

    /// The last line that exists by `step`, as it is then, if later steps add to it.
    pub fn unfinished_line(&self, step: u32, last_step: u32) -> Option<Excerpt> {
        let (begun, later) = self.lines.split_at(self.lines_by(step, last_step) as usize);
        let made = self.additions.partition_point(|added| added.step.min(last_step) <= step);
        let end = self.additions.get(made)?.start;
        let text = &self.text[begun.last()?.start..end];
        later
            .first()
            .is_none_or(|next| end < next.start)
            .then(|| Excerpt::of_text(text, LONGEST_LINE))
    }

    pub fn page(&self, from: u32, count: u32, last_step: u32) -> Page<OutputLine> {
        let lines = self.lines.iter().enumerate().skip(from as usize).take(count as usize);
        let items = lines.map(|(number, line)| {
            let end = self.lines.get(number + 1).map_or(self.text.len(), |next| next.start);
            let text = &self.text[line.start..end];
            OutputLine {
                step: line.step.min(last_step),
                channel: line.channel,
                typed: line.typed,
                text: Excerpt::of_text(text.strip_suffix('\n').unwrap_or(text), LONGEST_LINE),
            }
        });
        Page { from, total: self.len(), items: items.collect() }
    }
}
