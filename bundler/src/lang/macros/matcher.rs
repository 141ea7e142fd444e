//! Matching a call's arguments against one rule.
//!
//! rustc follows every way through a matcher at once, and rejects a call that two of them fit. So
//! trying the ways in turn finds the same one.

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::fragment;
use super::rule::{Miss, repetition, variables};
use crate::lang::syntax::{Token, TokenSlice};

/// Bounds the search through repetitions that can split the same tokens in many ways.
const MAX_STEPS: usize = 2_000_000;

#[derive(Clone, Copy)]
pub struct Fragment<'m, 'a> {
    /// Such as `expr`.
    pub specifier: &'m str,
    pub start: Cursor<'a>,
    pub end: Cursor<'a>,
}

pub enum Binding<'m, 'a> {
    Fragment(Fragment<'m, 'a>),
    Repeated(Vec<Binding<'m, 'a>>),
}

pub type Bindings<'m, 'a> = FxHashMap<&'m str, Binding<'m, 'a>>;

/// One level of a matcher, with its repetitions as jumps.
enum Step<'m> {
    /// This very token. In brackets the same holds one level down.
    Token(&'m Token),
    Variable {
        name: &'m str,
        specifier: &'m str,
    },
    Note(Mark<'m>),
    /// Goes on, and if that fails, goes to this step instead.
    OrElse(usize),
    Jump(usize),
}

/// The course of a repetition, whose body is given at its end.
#[derive(Clone, Copy)]
enum Mark<'m> {
    Enter,
    Round,
    Leave(&'m [Token]),
}

/// What the way taken so far has met.
enum Event<'m, 'a> {
    Passed(Mark<'m>),
    Bound(&'m str, Fragment<'m, 'a>),
}

pub fn bind<'m, 'a>(matcher: &'m [Token], input: &'a [Token]) -> Result<Bindings<'m, 'a>, Miss> {
    let mut search = Search {
        events: Vec::new(),
        steps_left: MAX_STEPS,
    };
    search.level(matcher, input)?;
    Ok(collect(search.events))
}

fn compile<'m>(mut matcher: &'m [Token], steps: &mut Vec<Step<'m>>) {
    while let Some(first) = matcher.first() {
        if let Some(repeat) = repetition(matcher) {
            steps.push(Step::Note(Mark::Enter));
            let mut exits = Vec::new();
            let mut may_exit = |steps: &mut Vec<Step>| {
                exits.push(steps.len());
                steps.push(Step::OrElse(0));
            };
            if repeat.operator != "+" {
                may_exit(steps);
            }
            let round = steps.len();
            steps.push(Step::Note(Mark::Round));
            compile(repeat.body, steps);
            if repeat.operator != "?" {
                may_exit(steps);
                steps.extend(repeat.separator.map(Step::Token));
                steps.push(Step::Jump(round));
            }
            for exit in exits {
                steps[exit] = Step::OrElse(steps.len());
            }
            steps.push(Step::Note(Mark::Leave(repeat.body)));
            matcher = &matcher[repeat.len..];
        } else if first.is("$") && matcher.text(2) == ":" && matcher.len() > 3 {
            steps.push(Step::Variable {
                name: matcher[1].name(),
                specifier: matcher.text(3),
            });
            matcher = &matcher[4..];
        } else {
            steps.push(Step::Token(first));
            matcher = &matcher[1..];
        }
    }
}

struct Search<'m, 'a> {
    events: Vec<Event<'m, 'a>>,
    steps_left: usize,
}

impl<'m, 'a> Search<'m, 'a> {
    /// Matches the whole of `tokens`.
    fn level(&mut self, matcher: &'m [Token], tokens: &'a [Token]) -> Result<(), Miss> {
        let mut steps = Vec::new();
        compile(matcher, &mut steps);
        let mut untried = vec![(0, Cursor::new(tokens), self.events.len())];
        while let Some((mut next, mut input, events)) = untried.pop() {
            self.events.truncate(events);
            loop {
                self.steps_left = self.steps_left.checked_sub(1).ok_or(Miss::Unknown)?;
                next += 1;
                let after = match steps.get(next - 1) {
                    None if input.tokens.is_empty() => return Ok(()),
                    None => break,
                    Some(&Step::Token(expected)) => self.token(expected, input),
                    Some(&Step::Variable { name, specifier }) => {
                        self.variable(name, specifier, input)
                    }
                    Some(&Step::Note(mark)) => {
                        self.events.push(Event::Passed(mark));
                        continue;
                    }
                    Some(&Step::OrElse(other)) => {
                        untried.push((other, input, self.events.len()));
                        continue;
                    }
                    Some(&Step::Jump(target)) => {
                        next = target;
                        continue;
                    }
                };
                match after {
                    Ok(after) => input = after,
                    Err(Miss::NoRule) => break,
                    Err(Miss::Unknown) => return Err(Miss::Unknown),
                }
            }
        }
        Err(Miss::NoRule)
    }

    fn token(&mut self, expected: &'m Token, input: Cursor<'a>) -> Result<Cursor<'a>, Miss> {
        if input.text() != expected.text || input.sealed().is_some() {
            return Err(Miss::NoRule);
        }
        if expected.body.is_some() {
            self.level(expected.inner(), input.tokens[0].inner())?;
        }
        Ok(input.skip(1))
    }

    fn variable(
        &mut self,
        name: &'m str,
        specifier: &'m str,
        start: Cursor<'a>,
    ) -> Result<Cursor<'a>, Miss> {
        let end = fragment::end_of(specifier, start)?;
        self.events.push(Event::Bound(
            name,
            Fragment {
                specifier,
                start,
                end,
            },
        ));
        Ok(end)
    }
}

fn collect<'m, 'a>(events: Vec<Event<'m, 'a>>) -> Bindings<'m, 'a> {
    // The rounds of each repetition around the current place. The matcher itself is one round.
    let mut open = vec![vec![Bindings::default()]];
    fn current<'o, 'm, 'a>(open: &'o mut [Vec<Bindings<'m, 'a>>]) -> &'o mut Bindings<'m, 'a> {
        let rounds = open.last_mut().expect("the matcher stays open");
        rounds.last_mut().expect("a round has begun")
    }
    for event in events {
        match event {
            Event::Bound(name, fragment) => {
                current(&mut open).insert(name, Binding::Fragment(fragment));
            }
            Event::Passed(Mark::Enter) => open.push(Vec::new()),
            Event::Passed(Mark::Round) => open
                .last_mut()
                .expect("it was entered")
                .push(Bindings::default()),
            Event::Passed(Mark::Leave(body)) => {
                let mut rounds = open.pop().expect("it was entered");
                for name in variables(body) {
                    let each = rounds.iter_mut().filter_map(|round| round.remove(name));
                    current(&mut open).insert(name, Binding::Repeated(each.collect()));
                }
            }
        }
    }
    std::mem::take(current(&mut open))
}
