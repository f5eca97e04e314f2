//! What an equation may cost. It starts with a few seconds, so that a refusal comes soon, and goes on
//! beyond them only while its pace leads to a solution. The pace is that of a march along the interval,
//! and of the bits that each attempt gains.

use crate::work::Budget;

/// The work that an equation starts with at ten digits or fewer. It is shared among threads.
const PROMPT_ALLOWANCE: f64 = 4.5e9;

/// The most that it may earn at 20 digits or fewer.
const ALLOWANCE: f64 = 4e11;

/// The work goes on while it is foreseen to end within so many times what it has had.
const MOST_AHEAD: f64 = 22.0;

/// An attempt takes less than this many times all the work before it.
const NEXT_ATTEMPT: f64 = 3.0;

pub(super) struct Work {
    pub budget: Budget,
    prompt: f64,
    most: f64,
    /// What went into saving later work.
    invested: f64,
    /// What had been spent at the start of the march.
    start: f64,
    /// The work since then at which each share was done, both ascending.
    marks: Vec<(f64, f64)>,
}

impl Work {
    /// For a march to so many `digits`. If they are fewer than those `asked` for, it may take longer.
    pub fn new(mut budget: Budget, digits: usize, asked: usize) -> Self {
        let more = |digits: usize, usual: f64| (digits as f64 / usual).max(1.0);
        let most = ALLOWANCE * more(digits, 20.0).powi(2);
        let prompt = PROMPT_ALLOWANCE * more(digits, 10.0).powi(2) * more(asked, 10.0);
        budget.allowance = prompt;
        Self { budget, prompt, most, invested: 0.0, start: budget.spent(), marks: Vec::new() }
    }

    /// With this share of it done, the march earns another attempt if its pace leads to the end. The
    /// share is taken to grow like a power of the work, as it has over the later half.
    pub fn earn(&mut self, share: f64) {
        let (spent, own) = (self.budget.spent(), self.budget.spent() - self.start);
        // A cut may take back what seemed done.
        self.marks.iter_mut().for_each(|(_, earlier)| *earlier = earlier.min(share));
        let halfway = self.marks.iter().rfind(|(then, _)| self.start + then <= spent / 2.0);
        let power = halfway.map_or(1.0, |(then, earlier)| (share / earlier).log(own / then));
        let total = self.start + own / share.powf(power.clamp(0.1, 1.0).recip());
        let is_on_pace = total < self.most.min(MOST_AHEAD * spent.max(self.prompt));
        let earned = if is_on_pace { spent + NEXT_ATTEMPT * spent } else { 0.0 };
        self.budget.allowance = earned.max(self.prompt).min(self.most);
        self.marks.push((own, share));
    }

    /// Gives a budget to a task that may save later work, or may fail. All such tasks together get no
    /// more than the rest has had, and each only a share of what is left.
    pub fn invest<T>(&mut self, task: impl FnOnce(Budget) -> T) -> T {
        let spent = self.budget.spent();
        let budget =
            Budget::new((spent / 2.0 - self.invested).min((self.budget.allowance - spent) / 4.0));
        let outcome = task(budget);
        self.invested += budget.spent();
        outcome
    }

    pub fn start_again(&mut self) {
        (self.start, self.marks) = (self.budget.spent(), Vec::new());
    }
}
