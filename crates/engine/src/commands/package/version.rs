//! Version numbers and the requirements that they can satisfy.

use crate::base::budget;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use std::cmp::Ordering;

const ALPHA: i64 = -2;
const BETA: i64 = -1;
/// For reading a version and then comparing it.
const WORK_PER_BYTE: usize = 12;

/// `1.2b3` is 1, 2, `BETA`, 3. Missing numbers at the end count as zero.
#[derive(Clone)]
pub(super) struct Version(Vec<i64>);

impl Version {
    pub fn parse(text: &str) -> TclResult<Self> {
        work::note(text.len().saturating_mul(WORK_PER_BYTE));
        budget::check_budgets()?;
        let marked = text.replace('a', ".a.").replace('b', ".b.");
        let number = |part: &str| match part {
            "a" => Some(ALPHA),
            "b" => Some(BETA),
            _ if part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit()) => None,
            _ => Some(part.parse().unwrap_or(i64::MAX)),
        };
        let numbers = marked.split('.').map(number).collect::<Option<_>>();
        numbers.filter(|_| text.matches(['a', 'b']).count() < 2).map(Self).ok_or_else(|| {
            Exception::coded(
                format!("expected version number but got \"{text}\""),
                &["TCL", "VALUE", "VERSION"],
            )
        })
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let at = |version: &Self, position: usize| version.0.get(position).copied().unwrap_or(0);
        let positions = 0..self.0.len().max(other.0.len());
        positions
            .clone()
            .map(|position| at(self, position))
            .cmp(positions.map(|position| at(other, position)))
    }

    pub fn is_stable(&self) -> bool {
        self.0.iter().all(|&number| number >= 0)
    }

    /// The earliest alpha release that leads up to this version.
    fn first_alpha(&self) -> Self {
        Self([&self.0[..], &[ALPHA]].concat())
    }
}

pub(super) enum Requirement {
    SameMajor(Version),
    Range(Version, Option<Version>),
}

impl Requirement {
    pub fn parse(text: &str) -> TclResult<Self> {
        match text.split_once('-') {
            None => Ok(Self::SameMajor(Version::parse(text)?)),
            Some((least, "")) => Ok(Self::Range(Version::parse(least)?, None)),
            Some((least, bound)) if !bound.contains('-') => {
                Ok(Self::Range(Version::parse(least)?, Some(Version::parse(bound)?)))
            }
            _ => {
                let message = format!("expected versionMin-versionMax but got \"{text}\"");
                Err(Exception::coded(message, &["TCL", "VALUE", "VERSIONRANGE"]))
            }
        }
    }

    pub fn admits(&self, version: &Version) -> bool {
        let reaches = |other: &Version| version.compare(&other.first_alpha()).is_ge();
        match self {
            Self::SameMajor(least) => reaches(least) && version.0[0] == least.0[0],
            Self::Range(least, Some(bound)) if least.compare(bound).is_eq() => {
                version.compare(least).is_eq()
            }
            Self::Range(least, bound) => reaches(least) && !bound.as_ref().is_some_and(reaches),
        }
    }
}
