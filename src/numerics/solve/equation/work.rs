//! What an equation may cost. It starts with a few seconds, so that a refusal comes soon, and goes on
//! beyond them only if it is all but sure to be solved.

use crate::work::Budget;

/// The work that an equation starts with at ten digits or fewer. It is shared among threads.
const PROMPT_ALLOWANCE: f64 = 4.5e9;

/// The most that it may earn at 20 digits or fewer.
const ALLOWANCE: f64 = 4e11;

pub(super) struct Work {
    pub budget: Budget,
    prompt: f64,
    most: f64,
    earned: f64,
    /// What went into saving later work.
    invested: f64,
    /// What had been spent at the start of the march, and whenever it had solved a share of the interval.
    marks: Vec<(f64, f64)>,
}

impl Work {
    /// For a march to so many `digits`. If they are fewer than those `asked` for, it may take longer.
    pub fn new(mut budget: Budget, digits: usize, asked: usize) -> Self {
        let more = |digits: usize, usual: f64| (digits as f64 / usual).max(1.0);
        let most = ALLOWANCE * more(digits, 20.0).powi(2);
        let prompt = PROMPT_ALLOWANCE * more(digits, 10.0).powi(2) * more(asked, 10.0);
        let marks = vec![(budget.spent(), 0.0)];
        budget.allowance = prompt;
        Self { budget, prompt, most, earned: prompt, invested: 0.0, marks }
    }

    /// A march that has solved this share of the interval earns more work, if its pace leads
    /// to the end. The share is taken to grow like a power of the work, as it has over the later half.
    pub fn earn(&mut self, share: f64) {
        let (spent, start) = (self.budget.spent(), self.marks[0].0);
        let halfway = self.marks[1..].iter().rfind(|(it, _)| *it <= start.midpoint(spent));
        let power = halfway
            .map_or(1.0, |(then, earlier)| (share / earlier).log((spent - start) / (then - start)));
        // Until a march has earned its way past a prompt refusal, its pace must leave room for surprises.
        let is_new = spent < self.prompt || self.earned <= self.prompt;
        let (room, factor) = if is_new { (self.most / 4.0, 2.0) } else { (self.most, 4.0) };
        let is_on_pace = start + (spent - start) / share.powf(power.clamp(0.1, 1.0).recip()) < room;
        self.earned = self.prompt.max(if is_on_pace { factor * spent } else { 0.0 });
        self.expect(false);
        self.marks.push((spent, share));
    }

    /// A block that lacks only a few bits may have several times what was earned.
    pub fn expect(&mut self, is_nearly_solved: bool) {
        let factor = if is_nearly_solved { 8.0 } else { 1.0 };
        self.budget.allowance = self.most.min(factor * self.earned);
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
        self.marks = vec![(self.budget.spent(), 0.0)];
    }
}
