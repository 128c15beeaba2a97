//! The names and settings of a session, with a journal that undoes a failed statement.

use crate::algebra::Symbol;
use crate::render::Format;
use crate::syntax::ast::Name;
use crate::value::Value;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::{Arc, OnceLock};

#[derive(Clone)]
pub struct Binding {
    pub value: Value,
    /// Whether the value came from the clock, so that a transcript cannot record it.
    pub timed: bool,
    unknowns: Arc<OnceLock<FxHashSet<Symbol>>>,
}

impl Binding {
    pub fn new(value: Value, timed: bool) -> Self {
        Self { value, timed, unknowns: Arc::default() }
    }

    pub fn has_unknown(&self, symbol: Symbol) -> bool {
        self.unknowns.get_or_init(|| self.value.unknowns()).contains(&symbol)
    }
}

#[derive(Clone)]
struct Settings {
    format: Format,
    /// `%`, `%%` and `%%%`.
    recent: Vec<Binding>,
    seed: u64,
}

pub struct Environment {
    bindings: BTreeMap<Name, Binding>,
    settings: Settings,
    /// What the running statement found, for each thing that it has changed.
    journal: FxHashMap<Name, Option<Binding>>,
    earlier_settings: Option<Settings>,
}

impl Environment {
    pub fn new(format: Format) -> Self {
        let settings = Settings { format, recent: Vec::new(), seed: 0 };
        Self { bindings: BTreeMap::new(), settings, journal: FxHashMap::default(), earlier_settings: None }
    }

    pub fn begin(&mut self) {
        self.earlier_settings = Some(self.settings.clone());
    }

    pub fn commit(&mut self) {
        (self.journal, self.earlier_settings) = (FxHashMap::default(), None);
    }

    pub fn undo(&mut self) {
        for (name, earlier) in self.journal.drain() {
            match earlier {
                Some(binding) => self.bindings.insert(name, binding),
                None => self.bindings.remove(&name),
            };
        }
        if let Some(settings) = self.earlier_settings.take() {
            self.settings = settings;
        }
    }

    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.bindings.get(name)
    }

    pub fn named(&self) -> impl Iterator<Item = (&Name, &Binding)> {
        self.bindings.iter()
    }

    /// Unassigns the name and hands over its value, which is then unshared unless the journal needs it.
    pub fn take(&mut self, name: &Name) -> Option<Binding> {
        let taken = self.bindings.remove(name);
        self.journal.entry(name.clone()).or_insert_with(|| taken.clone());
        taken
    }

    pub fn set(&mut self, name: &Name, binding: Binding) {
        let earlier = self.bindings.insert(name.clone(), binding);
        self.journal.entry(name.clone()).or_insert(earlier);
    }

    /// Unassigns every `name[...]`.
    pub fn clear_entries(&mut self, name: &str) {
        let prefix = format!("{name}[");
        let following = self.bindings.range::<str, _>((Bound::Included(&*prefix), Bound::Unbounded));
        let entries: Vec<Name> = following
            .map(|(entry, _)| entry.clone())
            .take_while(|entry| entry.starts_with(&prefix))
            .collect();
        entries.iter().for_each(|entry| drop(self.take(entry)));
    }

    pub fn restart(&mut self) {
        for (name, binding) in std::mem::take(&mut self.bindings) {
            self.journal.entry(name).or_insert(Some(binding));
        }
        self.settings = Settings { format: self.settings.format, recent: Vec::new(), seed: 0 };
    }

    pub fn format(&self) -> Format {
        self.settings.format
    }

    pub fn set_format(&mut self, format: Format) {
        self.settings.format = format;
    }

    pub fn recent(&self, age: usize) -> Option<&Binding> {
        self.settings.recent.get(age)
    }

    pub fn remember(&mut self, result: Binding) {
        self.settings.recent.truncate(2);
        self.settings.recent.insert(0, result);
    }

    pub fn next_seed(&mut self) -> u64 {
        self.settings.seed += 1;
        self.settings.seed
    }
}
