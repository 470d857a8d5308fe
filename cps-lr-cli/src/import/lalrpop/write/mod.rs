//! Writes the file: a module, and a `use` that lets the file take the place of LALRPOP's.

mod alternatives;
mod declarations;
mod helpers;
mod page;
mod rules;
mod tokens;
mod writer;

use super::comments::Comments;
use super::plan::Plan;
use crate::lalrpop::{Remark, SymbolKind};
use page::{Page, unindented};
use writer::Writer;

pub fn file(plan: &Plan<'_>, comments: Comments<'_>, losses: &[Remark]) -> String {
    let stand_ins = plan.names.stand_ins.iter().cloned();
    let mut writer = Writer {
        plan,
        page: Page::default(),
        comments,
        spellings: stand_ins.collect(),
        helpers: Default::default(),
        can_fail: plan.can_fail(),
    };
    writer.preface(losses);
    writer.module();
    writer.page.text
}

impl Writer<'_> {
    fn preface(&mut self, losses: &[Remark]) {
        let first = self.comments.take_first();
        self.page.comments(&first);
        self.page.blank_line();
        if !losses.is_empty() {
            self.page
                .line("// Differences from the LALRPOP grammar, by its line numbers:");
        }
        let (mut line, mut counted) = (1, 0);
        for Remark { span, message } in losses {
            line += self.plan.text[counted..span.start].matches('\n').count();
            counted = span.start;
            let lines = self
                .page
                .fill("//   ", format!("{line}: {message}").split_whitespace());
            self.page
                .line(&lines.join("\n").replacen("//  ", "// -", 1));
        }
        self.page.blank_line();
    }

    fn module(&mut self) {
        let (plan, file) = (self.plan, &self.plan.grammar.file);
        let visibilities = Vec::from_iter(plan.grammar.entries().flat_map(|it| &it.visibility));
        let widest = ["pub", "pub(crate)"]
            .into_iter()
            .find(|wide| visibilities.iter().any(|it| it.text == *wide));
        // A rule's path is written for the module, and this stands outside it.
        let visibility = widest.map_or_else(
            || visibilities[0].text.replacen("super::", "", 1),
            str::to_owned,
        );
        self.page.line(&format!(
            "{visibility} use self::{}::*;\n",
            plan.names.module
        ));
        self.page
            .line(&format!("#[cps_lr::cps_grammar{}]", self.options()));
        for attribute in &file.module_attributes {
            self.part(&attribute.span, |it| {
                it.page.line(&attribute.text.replacen('!', "", 1))
            });
        }
        self.page.open(&format!("pub mod {}", plan.names.module));
        for import in &file.imports {
            self.part(&import.span, |it| {
                it.page.line(&(unindented(&import.text, usize::MAX) + ";"))
            });
        }
        self.token_enum();
        self.helper_items();
        self.page.blank_line();
        self.page.open("grammar!");
        self.declarations();
        file.rules.iter().for_each(|it| self.rule(it));
        self.helper_rules();
        let rest = self.comments.take_rest();
        self.page.blank_line();
        self.page.comments(&rest);
        self.page.close();
        self.page.close();
    }

    fn options(&self) -> String {
        let mut recovers = false;
        (self.plan.grammar)
            .for_each_symbol(|_, it| recovers |= matches!(it.kind, SymbolKind::Error));
        let options = [
            recovers.then_some("recovery = lalrpop"),
            self.plan
                .markers
                .moves_empty_spans
                .then_some("empty_spans = next"),
        ];
        match &Vec::from_iter(options.into_iter().flatten())[..] {
            [] => String::new(),
            options => format!("({})", options.join(", ")),
        }
    }
}
