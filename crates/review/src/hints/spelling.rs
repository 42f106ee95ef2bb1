//! Which existing name a wrong one was probably meant to be.

const LONGEST: usize = 48;

/// The nearest of the names that are near enough, and whether no other is as near.
pub(super) fn nearest(
    name: &str,
    candidates: impl Iterator<Item = String>,
) -> Option<(String, bool)> {
    let near: Vec<_> =
        candidates.filter_map(|other| Some((distance(name, &other)?, other))).collect();
    let best = near.iter().min()?;
    Some((best.1.clone(), near.iter().all(|other| other == best || other.0 > best.0)))
}

/// Whether two names differ as a slip of the fingers does, and not as two chosen names do, such as
/// `row` and `rows` or `left` and `lift`. Where nothing has failed, only a slip is worth a hint.
pub(super) fn is_slip(name: &str, meant: &str) -> bool {
    let (short, long) = if name.len() < meant.len() { (name, meant) } else { (meant, name) };
    let is_affixed = long.starts_with(short) || long.ends_with(short);
    let is_dropped = short.len() + 1 == long.len() && !is_affixed;
    let is_clipped = meant.len() > 5
        && meant.strip_prefix(name).is_some_and(|rest| matches!(rest, "e" | "l" | "t"));
    long.len() >= 5
        && distance(name, meant) <= Some(1)
        && (is_anagram(name, meant) || is_dropped || is_clipped)
}

pub(super) fn is_anagram(name: &str, other: &str) -> bool {
    let (a, b) = (folded(name), folded(other));
    let count = |letters: &[char], letter| letters.iter().filter(|it| *it == letter).count();
    a.len() == b.len() && a.iter().all(|letter| count(&a, letter) == count(&b, letter))
}

/// The distance between two names. It is zero if they differ only in case or punctuation.
fn distance(name: &str, other: &str) -> Option<usize> {
    let letters = |name: &str| name.replace(|character: char| character.is_ascii_digit(), "");
    if name.len().max(other.len()) > LONGEST
        || name.len().abs_diff(other.len()) > 3
        || letters(name) == letters(other)
    {
        return None;
    }
    let (a, b) = (folded(name), folded(other));
    let allowed = match a.len().min(b.len()) {
        0 => return None,
        1 | 2 => 0,
        3 if a.len() == b.len() => usize::from(is_anagram(name, other)),
        3..8 => 1,
        _ => 2,
    };
    Some(strsim::osa_distance(&String::from_iter(a), &String::from_iter(b)))
        .filter(|&edits| edits <= allowed)
}

fn folded(name: &str) -> Vec<char> {
    name.to_ascii_lowercase()
        .chars()
        .filter(|character| !matches!(character, '_' | ' ' | '"' | '\''))
        .collect()
}
