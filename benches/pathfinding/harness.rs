//! Times contenders on the same inputs, and checks that they agree.

use cgkit::path::cpu;
use cgkit::search::Rng;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A result in a form that all the contenders of a workload share.
pub type Answer = Vec<u64>;

/// The answer of a search that finds a distance, or none.
pub fn distance_answer<S>(_: &S, distance: Option<u32>) -> Answer {
    distance.into_iter().map(u64::from).collect()
}

/// One way to do a workload's job.
pub struct Contender {
    pub name: &'static str,
    /// Nanoseconds to turn one map into the contender's own form.
    pub preparation: f64,
    pub answers: Vec<Answer>,
    /// Searches every input once, and says how long that took.
    pass: Box<dyn FnMut() -> Duration>,
}

impl Contender {
    /// `search` is timed on what `prepare` makes of each input. `answer` is not timed.
    pub fn new<I, P: 'static, S: Default + 'static, R>(
        name: &'static str,
        inputs: &[I],
        prepare: impl Fn(&I) -> P,
        search: impl Fn(&mut S, &P) -> R + 'static,
        answer: impl Fn(&S, R) -> Answer,
    ) -> Self {
        let (prepared, preparation) = prepare_all(inputs, prepare);
        Self::prepared(name, prepared, preparation, Rng::shuffle, search, answer)
    }

    /// The same, for inputs that have been prepared already. `reorder` runs before each pass: a
    /// branch predictor can learn thousands of short searches if they always come in one order.
    pub fn prepared<P: 'static, S: Default + 'static, R>(
        name: &'static str,
        mut prepared: Vec<P>,
        preparation: f64,
        reorder: fn(&mut Rng, &mut [P]),
        search: impl Fn(&mut S, &P) -> R + 'static,
        answer: impl Fn(&S, R) -> Answer,
    ) -> Self {
        choose_code(name);
        let mut state = S::default();
        let answer = |input| {
            let result = search(&mut state, input);
            answer(&state, result)
        };
        let answers = prepared.iter().map(answer).collect();
        let mut rng = Rng::new(0);
        let pass = move || {
            reorder(&mut rng, &mut prepared);
            timed(|| {
                for input in black_box(&prepared) {
                    black_box(&search(&mut state, input));
                    black_box(&mut state);
                }
            })
        };
        Self::with_pass(name, preparation, answers, pass)
    }

    /// A contender that goes through the inputs in its own way.
    pub fn with_pass(
        name: &'static str,
        preparation: f64,
        answers: Vec<Answer>,
        pass: impl FnMut() -> Duration + 'static,
    ) -> Self {
        Self {
            name,
            preparation,
            answers,
            pass: Box::new(pass),
        }
    }
}

/// The contender whose searches run without AVX2, BMI2 and POPCNT.
pub const PORTABLE: &str = "cgkit-portable";

pub fn choose_code(contender: &str) {
    cpu::allow_tuned(contender != PORTABLE);
}

/// The prepared inputs, and the nanoseconds that each took once the memory was warm.
pub fn prepare_all<I, P>(inputs: &[I], prepare: impl Fn(&I) -> P) -> (Vec<P>, f64) {
    let mut prepared: Vec<_> = inputs.iter().map(&prepare).collect();
    prepared.clear();
    let time = timed(|| {
        prepared.extend(black_box(inputs).iter().map(&prepare));
        black_box(&prepared);
    });
    (prepared, nanoseconds(time, inputs.len()))
}

pub fn timed(work: impl FnOnce()) -> Duration {
    let started = Instant::now();
    work();
    started.elapsed()
}

fn nanoseconds(time: Duration, inputs: usize) -> f64 {
    time.as_secs_f64() * 1e9 / inputs as f64
}

/// Names the first input on which a contender differs from the first.
pub fn check_agreement(contenders: &[Contender]) -> Result<(), String> {
    let first = &contenders[0];
    for other in contenders {
        let inputs = first.answers.len().max(other.answers.len());
        let answers = |seed: usize| (first.answers.get(seed), other.answers.get(seed));
        if let Some(seed) = (0..inputs).find(|&seed| answers(seed).0 != answers(seed).1) {
            let names = (first.name, other.name);
            let answers = answers(seed);
            return Err(format!("on input {seed}, {names:?} answer {answers:?}"));
        }
    }
    Ok(())
}

/// Each contender's median nanoseconds for an input. They take turns, a pass each, so that they
/// share any noise.
pub fn race(contenders: &mut [Contender]) -> Vec<f64> {
    let mut times = vec![Vec::new(); contenders.len()];
    let started = Instant::now();
    while times[0].len() < 5 || started.elapsed() < Duration::from_secs(1) {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            choose_code(contender.name);
            times.push(nanoseconds((contender.pass)(), contender.answers.len()));
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    };
    times.into_iter().map(median).collect()
}
