//! Markdown tables.

pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        Self {
            rows: vec![headings.iter().map(|&heading| heading.to_owned()).collect()],
        }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Prints nothing if there are only headings.
    pub fn print(mut self, title: &str) {
        if self.rows.len() == 1 {
            return;
        }
        let width = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].len())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<_> = (0..self.rows[0].len()).map(width).collect();
        self.rows
            .insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        println!("\n{title}\n");
        for row in &self.rows {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| format!("| {cell:width$} "));
            println!("{}|", cells.collect::<String>());
        }
    }
}

/// Empty where there is no figure.
pub fn cell(figure: Option<f64>) -> String {
    figure
        .map(|figure| format!("{figure:.2}"))
        .unwrap_or_default()
}
