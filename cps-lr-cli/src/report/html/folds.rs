//! Keeps the bulk of a large report out of the page until it is needed.
//!
//! A grammar with hundreds of keywords repeats the same tokens, shifts and links in thousands of
//! states, and a browser takes seconds for each 100,000 elements. So a long list becomes a *fold*:
//! a `<details>` that holds only the numbers of its entries. Each distinct entry is stored once, as
//! data, from which `folds.js` fills the fold. A *chapter* is a fold whose entries are sections.

use std::collections::HashMap;
use std::io::{Result, Write};

use crate::output::Output;

/// A list of up to this many entries stands in the page itself.
const LONGEST_UNFOLDED: usize = 80;
/// So does a part of up to this many sections.
const MOST_UNFOLDED_SECTIONS: usize = 500;
const SECTIONS_IN_CHAPTER: usize = 100;
const SCRIPT: &str = include_str!("folds.js");

#[derive(Default)]
pub struct Folds {
    /// The markup of each entry, with its number in order of first use.
    numbers: HashMap<String, usize>,
    chapter_count: usize,
}

/// Both fields are markup.
pub struct Section {
    pub title: String,
    pub whole: String,
}

/// Both fields are markup.
pub struct Chapter {
    pub title: String,
    pub sections: Vec<String>,
}

fn counted(noun: &str, entries: &[String]) -> String {
    format!("<summary>{} {noun}</summary>", entries.len())
}

impl Folds {
    /// The markup of a list whose entries stand side by side. `noun` says what they are.
    pub fn list(&mut self, noun: &str, entries: Vec<String>, separator: &str) -> String {
        if entries.len() <= LONGEST_UNFOLDED {
            return entries.join(separator);
        }
        self.fold(&counted(noun, &entries), entries, "div")
    }

    /// The same for rows of a table of two columns.
    pub fn rows(&mut self, noun: &str, rows: Vec<String>) -> String {
        if rows.len() <= LONGEST_UNFOLDED {
            return rows.concat();
        }
        let fold = self.fold(&counted(noun, &rows), rows, "table");
        format!("<tr><td colspan=2>{fold}\n")
    }

    /// The markup of a part: its sections, or if there are very many, chapters of them.
    pub fn sections(&mut self, sections: Vec<Section>) -> String {
        if sections.len() <= MOST_UNFOLDED_SECTIONS {
            return sections.into_iter().map(|it| it.whole).collect();
        }
        let chapters = sections.chunks(SECTIONS_IN_CHAPTER).map(|run| Chapter {
            title: format!("{} … {}", run[0].title, run[run.len() - 1].title),
            sections: run.iter().map(|it| it.whole.clone()).collect(),
        });
        self.chapters(chapters.collect())
    }

    /// The markup of a part that has chapters whatever its size.
    pub fn chapters(&mut self, chapters: Vec<Chapter>) -> String {
        let section_count: usize = chapters.iter().map(|it| it.sections.len()).sum();
        let markup = |Chapter { title, sections }| {
            self.chapter_count += 1;
            let summary = format!(
                "<summary id='chapter-{}'>{title}</summary>",
                self.chapter_count
            );
            if section_count <= MOST_UNFOLDED_SECTIONS {
                return format!(
                    "<details>{summary}<div>{}</div></details>\n",
                    sections.concat()
                );
            }
            self.fold(&summary, sections, "div") + "\n"
        };
        chapters.into_iter().map(markup).collect()
    }

    fn fold(&mut self, summary: &str, entries: Vec<String>, container: &str) -> String {
        let numbers = Vec::from_iter(entries.into_iter().map(|entry| {
            let new = self.numbers.len();
            *self.numbers.entry(entry).or_insert(new)
        }));
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        let runs = Vec::from_iter(runs).join(" ");
        format!("<details data-entries='{runs}'>{summary}<{container}></{container}></details>")
    }

    /// Writes the entries and the script, unless nothing was folded.
    pub fn finish(self, out: &mut Output) -> Result<()> {
        if self.numbers.is_empty() {
            return Ok(());
        }
        let mut entries = vec![String::new(); self.numbers.len()];
        for (entry, number) in self.numbers {
            entries[number] = entry;
        }
        // Only `</` can end the element early, and only `<!` can keep it from ending.
        let data = serde_json::Value::from(entries).to_string();
        let data = data.replace("</", "<\\/").replace("<!", "<\\u0021");
        writeln!(
            out,
            "<script type='application/json' id='entries'>{data}</script>"
        )?;
        writeln!(out, "<script>\n{SCRIPT}</script>")?;
        writeln!(
            out,
            "<noscript>The folds of this page open only with JavaScript.</noscript>"
        )
    }
}
