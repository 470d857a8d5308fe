//! Shows on a terminal what a long step is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// Quicker steps show nothing.
const TICK: Duration = Duration::from_millis(500);

/// Runs `work`, which must print nothing, under a line that counts the seconds.
pub fn during<T>(step: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel();
        scope.spawn(move || tick(step, &finished, TICK, &mut io::stderr()));
        work()
    })
}

fn tick(
    step: &str,
    finished: &Receiver<()>,
    every: Duration,
    out: &mut impl Write,
) -> io::Result<()> {
    let (start, mut line) = (Instant::now(), String::new());
    while finished.recv_timeout(every) == Err(RecvTimeoutError::Timeout) {
        line = format!("{step}... {:.1} s", start.elapsed().as_secs_f32());
        write!(out, "\r{line}")?;
    }
    if line.is_empty() {
        return Ok(());
    }
    write!(out, "\r{:1$}\r", "", line.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A terminal that lets the work end once it has been written to.
    struct Screen(Vec<u8>, Option<mpsc::Sender<()>>);

    impl Write for Screen {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1 = None;
            self.0.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn a_long_step_is_shown_and_then_wiped() {
        let (working, finished) = mpsc::channel();
        let mut screen = Screen(Vec::new(), Some(working));
        tick("sorting", &finished, Duration::from_millis(1), &mut screen).unwrap();
        let shown = String::from_utf8(screen.0).unwrap();
        let lines = Vec::from_iter(shown.split('\r'));
        assert!(lines[1].starts_with("sorting... "), "{shown:?}");
        assert_eq!(lines[2..], [&" ".repeat(lines[1].len()), ""]);
    }

    #[test]
    fn a_quick_step_shows_nothing() {
        let (_, finished) = mpsc::channel();
        let mut screen = Vec::new();
        tick("sorting", &finished, TICK, &mut screen).unwrap();
        assert_eq!(screen, b"");
    }
}
