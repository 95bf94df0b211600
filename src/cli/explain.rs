//! `hlc explain`
//!
//! It knows no language. A front end marks the span of each node, the tree follows from how the
//! spans nest, and the values come from running the compiled code.

use std::fmt::Write as _;
use std::io::{self, Write as _};

use clap::Args;
use hlc_vm::text::{escape, from_superscript};
use rustc_hash::FxHashMap;

use super::options::{LanguageOptions, LimitOptions};
use super::output::print;
use super::terminal::whole_lines;
use super::{Failure, Outcome, dashes, warnings, watchdog};
use crate::ir::{Node, Role};
use crate::source::Span;
use crate::{Datum, Machine, Source};

/// Every step shows the whole expression, so the output grows with the square of this.
const MAX_NODES: usize = 1000;

#[derive(Args)]
pub(super) struct Arguments {
    /// The expression, which may start with -, and may follow statements that it needs
    #[arg(value_parser = dashes::text(), value_name = "EXPR")]
    expression: String,

    #[command(flatten)]
    language: LanguageOptions,

    #[command(flatten)]
    limits: LimitOptions,
}

pub(super) fn main(Arguments { expression, language, limits }: Arguments) -> Outcome {
    let source = Source::new("<explain>", expression);
    let compiler = language.compiler(None).optimize(false);
    let compiled = compiler
        .session(|settings| (settings.nodes, settings.spans) = (true, true))
        .finish(&source)?;
    warnings::show(&compiled.warnings);
    let nodes: Vec<&Node> = compiled.nodes.iter().filter(|node| node.probe.0 == 0).collect();
    if nodes.is_empty() {
        return Err(Failure::usage("there is no expression to explain"));
    } else if nodes.len() > MAX_NODES {
        return Err(Failure::usage(format!(
            "the expression is too long to explain: the limit is {MAX_NODES} parts"
        )));
    }

    let probes: FxHashMap<_, _> = nodes.iter().map(|node| node.probe).zip(0..).collect();
    let (mut reductions, mut turns) = (Vec::new(), vec![0u64; nodes.len()]);
    let limits = limits.limits();
    watchdog::start(&limits);
    let mut machine =
        warnings::watchful(Machine::new()).limits(limits).input(whole_lines(io::stdin()));
    let ended = machine.trace(&compiled.program, |step| {
        if let Some(&node) = probes.get(&(step.function, step.instruction)) {
            turns[node] += 1;
            let value = step.stack().next_back().filter(|_| turns[node] == 1);
            reductions
                .extend(value.and_then(|value| shown(nodes[node], &value)).map(|it| (node, it)));
        }
        Ok(())
    });
    watchdog::stand_down();
    // A node in a loop has no one value to stand for it.
    reductions.retain(|&(node, _)| turns[node] == 1);

    let forest = Forest::new(&compiled.spans[0].0, nodes);
    let explanations: Vec<_> =
        forest.roots().map(|root| forest.explain(root, &reductions)).collect();
    print(|out| out.write_all(explanations.join("\n").as_bytes()))?;
    warnings::note_truncation(&machine, &compiled);
    ended.map_err(|error| Failure::run(error, &compiled))
}

/// What stands for a node once it has been evaluated, unless it has no result.
fn shown(node: &Node, value: &Datum) -> Option<String> {
    let text = value.to_string();
    match text.strip_prefix('[').filter(|_| node.is_list) {
        Some("]") => None,
        Some(items) => Some(items.strip_suffix(']').unwrap_or(items).into()),
        None => Some(text),
    }
}

struct Forest<'a> {
    source: &'a Source,
    nodes: Vec<&'a Node>,
    /// In the order of the source.
    children: Vec<Vec<usize>>,
    roots: Vec<usize>,
}

impl<'a> Forest<'a> {
    /// A node comes after its children, so they are the roots so far that lie within it.
    fn new(source: &'a Source, nodes: Vec<&'a Node>) -> Self {
        let (mut children, mut roots) = (Vec::new(), Vec::<usize>::new());
        for (index, node) in nodes.iter().enumerate() {
            let is_inside = |root: &mut usize| {
                node.span.start <= nodes[*root].span.start && nodes[*root].span.end <= node.span.end
            };
            let mut inside: Vec<_> = roots.extract_if(.., is_inside).collect();
            inside.sort_by_key(|&child| nodes[child].span.start);
            inside.dedup_by_key(|child| nodes[*child].span.start);
            children.push(if matches!(node.role, Role::Operand | Role::Compound) {
                Vec::new()
            } else {
                inside
            });
            roots.push(index);
        }
        Self { source, nodes, children, roots }
    }

    /// Those with something to explain, and always the last.
    fn roots(&self) -> impl Iterator<Item = usize> {
        let has_parts = |root: &usize| !self.children[self.ungrouped(*root)].is_empty();
        self.roots
            .iter()
            .copied()
            .filter(move |root| has_parts(root) || self.roots.last() == Some(root))
    }

    fn ungrouped(&self, node: usize) -> usize {
        match (self.nodes[node].role, &self.children[node][..]) {
            (Role::Group, &[inner]) => self.ungrouped(inner),
            _ => node,
        }
    }

    fn explain(&self, root: usize, reductions: &[(usize, String)]) -> String {
        let mut values = vec![None; self.nodes.len()];
        let mut form = self.render(root, &values, false);
        let mut text = format!("parenthesised:\n  {form}\n\nparse tree:\n");
        self.draw(root, "  ", "  ", &mut text);
        let _ = write!(text, "\nevaluation:\n  {form}\n");
        for (node, value) in reductions {
            values[*node] = Some(&**value);
            let next = self.render(root, &values, false);
            if next != form {
                let _ = writeln!(text, "= {next}");
                form = next;
            }
        }
        text
    }

    /// The node's text, with the values found so far in place of their nodes.
    fn render(&self, node: usize, values: &[Option<&str>], is_operand: bool) -> String {
        let node = self.ungrouped(node);
        let Node { span, role, .. } = *self.nodes[node];
        let (text, needs_parentheses) = match values[node] {
            // `x²` must not turn into `x2`.
            Some(_) if self.is_superscript(span) => (self.text(span), false),
            Some(value) => (value.to_owned(), !is_one_piece(value)),
            None => {
                let (mut text, mut copied) = (String::new(), span.start);
                for &child in &self.children[node] {
                    let Span { start, end } = self.nodes[child].span;
                    let before = self.text(Span::new(copied.min(start), start));
                    let is_bracketed = before.trim_end().ends_with(['[', '(', ',']);
                    let is_operand = match role {
                        Role::Call(_) => start == span.start,
                        _ => role.is_operator() && !is_bracketed,
                    };
                    text += if role == Role::Juxtaposition && start > span.start {
                        "*"
                    } else {
                        &before
                    };
                    text += &self.render(child, values, is_operand);
                    copied = end;
                }
                (
                    text + &self.text(Span::new(copied, span.end)),
                    role.is_operator() || role == Role::Compound,
                )
            }
        };
        if is_operand && needs_parentheses { format!("({text})") } else { text }
    }

    fn draw(&self, node: usize, first_margin: &str, margin: &str, text: &mut String) {
        let node = self.ungrouped(node);
        let label = match self.nodes[node].role {
            Role::Operator(at) if self.source.slice(at).ends_with(']') => "[ ]".into(),
            Role::Operator(at) if self.is_superscript(at) => "^".into(),
            Role::Juxtaposition => "*".into(),
            Role::List => "[…]".into(),
            Role::Operator(at) | Role::Call(at) => self.text(at),
            _ => self.text(self.nodes[node].span),
        };
        let _ = writeln!(text, "{first_margin}{label} : {}", self.nodes[node].type_name);
        for (index, &child) in self.children[node].iter().enumerate() {
            let (branch, below) = if index + 1 < self.children[node].len() {
                ("├── ", "│   ")
            } else {
                ("└── ", "    ")
            };
            self.draw(child, &format!("{margin}{branch}"), &format!("{margin}{below}"), text);
        }
    }

    fn is_superscript(&self, span: Span) -> bool {
        self.source.slice(span).chars().all(|character| from_superscript(character).is_some())
    }

    fn text(&self, span: Span) -> String {
        escape(&self.source.slice(span).replace(['\n', '\t'], " ")).into_owned()
    }
}

/// Whether a value reads as one operand wherever it stands.
fn is_one_piece(value: &str) -> bool {
    value.chars().all(|c| c.is_ascii_digit() || c == '.')
        || value.chars().all(char::is_alphabetic)
        || value.starts_with(['[', '"', '<']) && value.ends_with([']', '"', '>'])
}
