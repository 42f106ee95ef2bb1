//! Grows random programs from a grammar.
//!
//! A grammar is a list of rules. `[name]` starts one, and each line after it is an alternative,
//! in which `<name>` stands for one use of a rule and `<name*N>` for up to N of them on lines of
//! their own. An alternative can start with `8.6: ` or `9.0: ` to keep it to one dialect, then
//! with `3x ` to make it likelier. A rule's first alternative must not lead back to that rule,
//! except through a `*`. A rule that is started again gains more alternatives. `<>` is an empty
//! text, and lines that start with `##` are comments.

use super::program::{Node, Piece};
use std::collections::BTreeMap;
use tclscope_engine::Dialect;

/// Below this depth, and once this many rules have been used, nothing optional is added.
const MAX_DEPTH: usize = 16;
const MAX_NODES: usize = 900;

pub struct Grammar {
    rules: BTreeMap<&'static str, Vec<Alternative>>,
}

struct Alternative {
    template: &'static str,
    weight: u64,
}

impl Grammar {
    pub fn parse(text: &'static str, dialect: Dialect) -> Self {
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        let mut rule = "";
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with("##")) {
            let header = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            if let Some(name) = header.filter(|name| is_rule_name(name)) {
                rule = name;
                continue;
            }
            let line = match line.split_once(": ") {
                Some((version, rest)) if version == dialect.version() => rest,
                Some((version, _)) if Dialect::from_version(version).is_some() => continue,
                _ => line,
            };
            let weighted =
                line.split_once("x ").and_then(|(count, rest)| Some((count.parse().ok()?, rest)));
            let (weight, template) = weighted.unwrap_or((1, line));
            rules.entry(rule).or_default().push(Alternative { template, weight });
        }
        Self { rules }
    }

    /// The program that `seed` stands for.
    pub fn generate(&self, seed: u64) -> Node {
        let mut random = Random(seed);
        // Each program favours a few alternatives and drops others, so that its parts meet often.
        let mut skew = |position, alternative: &Alternative| {
            alternative.weight * [u64::from(position == 0), 1, 1, 6][random.below(4) as usize]
        };
        let weights = self.rules.iter().map(|(&rule, alternatives)| {
            (rule, alternatives.iter().enumerate().map(|(at, each)| skew(at, each)).collect())
        });
        let weights = weights.collect();
        Growth { grammar: self, weights, random, nodes: 0 }.grow("program", 0)
    }
}

struct Growth<'a> {
    grammar: &'a Grammar,
    weights: BTreeMap<&'static str, Vec<u64>>,
    random: Random,
    nodes: usize,
}

impl Growth<'_> {
    fn grow(&mut self, rule: &'static str, depth: usize) -> Node {
        self.nodes += 1;
        let weights = self.weights.get(rule).unwrap_or_else(|| panic!("no rule is named {rule}"));
        let choice = if depth > MAX_DEPTH { 0 } else { self.random.weighted(weights) };
        let mut rest = self.grammar.rules[rule][choice].template;
        let mut pieces = Vec::new();
        while let Some((before, name, most, after)) = next_placeholder(rest) {
            pieces.push(Piece::Text(before));
            match most {
                _ if name.is_empty() => {}
                None => pieces.push(Piece::One(self.grow(name, depth + 1))),
                Some(most) => pieces.push(Piece::Many(self.grow_many(name, most, depth + 1))),
            }
            rest = after;
        }
        pieces.push(Piece::Text(rest));
        Node { rule, pieces }
    }

    fn grow_many(&mut self, rule: &'static str, most: u64, depth: usize) -> Vec<Node> {
        // The deeper the shorter, or the first statement would use up the whole budget.
        let most = (most * 6).div_ceil(depth.max(6) as u64);
        let is_spent = depth > MAX_DEPTH || (self.nodes > MAX_NODES && depth > 1);
        let count =
            if is_spent { 0 } else { most - self.random.below(most.div_ceil(2) + 1).min(most - 1) };
        (0..count).map(|_| self.grow(rule, depth)).collect()
    }
}

/// The text before the first placeholder, its rule, its count if it has one, and the text after.
fn next_placeholder(template: &str) -> Option<(&str, &str, Option<u64>, &str)> {
    template.match_indices('<').find_map(|(at, _)| {
        let (inside, after) = template[at + 1..].split_once('>')?;
        let (name, most) = match inside.split_once('*') {
            Some((name, most)) => (name, Some(most.parse().ok()?)),
            None => (inside, None),
        };
        is_rule_name(name).then_some((&template[..at], name, most, after))
    })
}

fn is_rule_name(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
}

/// SplitMix64. It is written out so that no upgrade can change what a seed means.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) % limit
    }

    fn weighted(&mut self, weights: &[u64]) -> usize {
        let ticket = self.below(weights.iter().sum());
        let mut total = 0;
        let has_ticket = |weight: &u64| {
            total += weight;
            ticket < total
        };
        weights.iter().position(has_ticket).expect("the ticket is below the sum")
    }
}
