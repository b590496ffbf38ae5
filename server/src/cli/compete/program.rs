//! Running an entrant's program on one level, and ending it with all that it has started.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::Duration;

use anyhow::{Context, bail};
use tilejam_core::{Level, Moves};
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

/// It holds a key, so the program does not inherit it.
pub const LINK_VARIABLE: &str = "TILEJAM_PLAY_LINK";
const MAX_OUTPUT_BYTES: usize = 1 << 20;
const POLL_EVERY: Duration = Duration::from_millis(2);
/// The statuses with which a shell says that it cannot run a command, or cannot find it.
const NOT_RUN: [i32; 3] = [126, 127, 9009];

/// A solver's moves, or why it has none.
pub type Answer = Result<Moves, String>;

/// The file that a command seems to run: `solver.py` in `python3 -u bots/solver.py --fast`.
pub fn name(command: &str) -> &str {
    let words = command
        .split_whitespace()
        .filter(|word| !word.contains('='));
    let mut files =
        words.filter_map(|word| word.trim_matches(['\'', '"']).rsplit(['/', '\\']).next());
    let first = files.clone().next().unwrap_or_default();
    let is_script = |file: &&str| {
        let ending = file.rsplit_once('.').map(|(_, ending)| ending);
        ending.is_some_and(|ending| ending.starts_with(char::is_alphabetic))
    };
    files.find(is_script).unwrap_or(first)
}

pub async fn run(command: &str, level: &Level, limit: Duration) -> anyhow::Result<Answer> {
    let child = shell(command)
        .env("TILEJAM_GAME", level.game().to_string())
        .env("TILEJAM_SECONDS", limit.as_secs_f64().to_string())
        .env_remove(LINK_VARIABLE)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn();
    let mut program = Program(child.context("cannot start a shell")?);
    let mut stdin = program.0.stdin.take().expect("it is piped");
    let stdout = program.0.stdout.take().expect("it is piped");
    let text = format!("{}\n", level.game().write(level).trim_end_matches('\n'));
    // Each pipe has a thread, since the program need not read all its input, or close its output.
    thread::spawn(move || stdin.write_all(text.as_bytes()));
    let (read, output) = oneshot::channel();
    thread::spawn(move || {
        let (mut bytes, most) = (Vec::new(), MAX_OUTPUT_BYTES as u64 + 1);
        stdout.take(most).read_to_end(&mut bytes).ok();
        read.send(bytes).ok();
    });
    let finishing = async { anyhow::Ok((program.finish().await?, output.await?)) };
    let Ok(finished) = timeout(limit, finishing).await else {
        return Ok(Err("out of time".into()));
    };
    let (status, output) = finished?;
    if status.code().is_some_and(|code| NOT_RUN.contains(&code)) {
        bail!("the shell cannot run the --command ({status})");
    }
    Ok(if output.len() > MAX_OUTPUT_BYTES {
        Err(format!("it wrote more than {} MiB", MAX_OUTPUT_BYTES >> 20))
    } else if !status.success() {
        Err(format!("it failed ({status})"))
    } else {
        match level
            .game()
            .read_moves(String::from_utf8_lossy(&output).trim())
        {
            Ok(moves) if moves.is_empty() => Err("gave up".into()),
            read => read.map_err(|error| format!("it did not write moves: {error}")),
        }
    })
}

/// Dropping it ends the shell, and all that the shell has started.
struct Program(Child);

impl Program {
    async fn finish(mut self) -> std::io::Result<ExitStatus> {
        loop {
            match self.0.try_wait()? {
                Some(status) => return Ok(status),
                None => sleep(POLL_EVERY).await,
            }
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        end_all(&self.0);
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

#[cfg(unix)]
fn shell(command: &str) -> Command {
    use std::os::unix::process::CommandExt;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", command]).process_group(0);
    shell
}

#[cfg(unix)]
fn end_all(shell: &Child) {
    use rustix::process::{Pid, Signal, kill_process_group};
    kill_process_group(Pid::from_child(shell), Signal::KILL).ok();
}

#[cfg(windows)]
fn shell(command: &str) -> Command {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd");
    shell.arg("/C").raw_arg(command);
    shell
}

#[cfg(windows)]
fn end_all(shell: &Child) {
    let tree = ["/F", "/T", "/PID", &shell.id().to_string()];
    Command::new("taskkill").args(tree).output().ok();
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_program_is_named_for_its_script_or_else_its_first_word() {
        for (command, name) in [
            ("python3.12 -u bots/solver.py --rate 0.5", "solver.py"),
            ("TOKEN=a.secret ./bin/mine --fast", "mine"),
            (" ", ""),
        ] {
            assert_eq!(super::name(command), name);
        }
    }
}
