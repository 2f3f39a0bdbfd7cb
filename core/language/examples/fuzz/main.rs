//! A mutation fuzzer for the file readers and the cell interpreter. It needs no instrumented build: a mutant joins
//! the seeds when it draws a kind of answer that none has drawn before.
//!
//!     cargo build --release --workspace --example fuzz
//!     target/release/examples/fuzz readers SECONDS OUT core/formats/tests/fixtures
//!     target/release/examples/fuzz cells SECONDS OUT notebooks core/language/tests
//!
//! Each input that panics, fails a check or is slow is kept in the folder OUT. After a hang or an abort, the input
//! is OUT/current.

mod cells;
mod mutate;
mod readers;

use std::collections::HashSet;
use std::error::Error;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, panic, process, thread};

use automata_theory::Monitor;
use mutate::Random;

const DEADLINE: Duration = Duration::from_millis(200);
const SLOW: Duration = Duration::from_secs(3);
const HANG: Duration = Duration::from_secs(120);
const MOST_SEEDS: usize = 5_000;

/// The extension says how the bytes are to be read.
#[derive(Clone)]
struct Input {
    extension: String,
    bytes: Vec<u8>,
}

struct Target {
    seeds_in: fn(Input) -> Vec<Input>,
    /// Pieces of syntax worth inserting, separated by spaces.
    words: &'static str,
    /// Gives what the product said, and panics if that is a fault.
    run: fn(&Input) -> String,
}

struct Deadline(Instant);

impl Deadline {
    fn from_now() -> Option<Arc<dyn Monitor>> {
        Some(Arc::new(Self(Instant::now() + DEADLINE)))
    }
}

impl Monitor for Deadline {
    fn keep_going(&self, _states: usize) -> bool {
        Instant::now() < self.0
    }
}

static EXECUTIONS: AtomicU64 = AtomicU64::new(0);

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (target, seconds, out, paths) = match arguments.as_slice() {
        [name, seconds, out, paths @ ..] if name == "readers" => (readers::TARGET, seconds, out, paths),
        [name, seconds, out, paths @ ..] if name == "cells" => (cells::TARGET, seconds, out, paths),
        _ => return Err("usage: fuzz readers|cells SECONDS OUT SEED_FILE_OR_FOLDER...".into()),
    };
    let (duration, out) = (Duration::from_secs(seconds.parse()?), PathBuf::from(out));
    fs::create_dir_all(&out)?;
    let mut seeds = Vec::new();
    paths.iter().try_for_each(|path| collect(Path::new(path), &target, &mut seeds))?;
    if seeds.is_empty() {
        return Err("no seeds were found".into());
    }

    let worker = thread::Builder::new().stack_size(automata_language::STACK_BYTES);
    let worker = worker.spawn(move || fuzz(&target, seeds, duration, &out))?;
    let mut progress = (0, Instant::now());
    while !worker.is_finished() {
        thread::sleep(Duration::from_millis(500));
        let executions = EXECUTIONS.load(Ordering::Relaxed);
        if executions != progress.0 {
            progress = (executions, Instant::now());
        } else if progress.1.elapsed() > HANG {
            eprintln!("execution {executions} hangs");
            process::exit(1);
        }
    }
    let findings = worker.join().map_err(|_| "the fuzzer itself panicked")??;
    println!("{} executions, {findings} findings", EXECUTIONS.load(Ordering::Relaxed));
    process::exit(i32::from(findings > 0));
}

fn collect(path: &Path, target: &Target, seeds: &mut Vec<Input>) -> std::io::Result<()> {
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| collect(&entry?.path(), target, seeds));
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().into_owned();
    seeds.extend((target.seeds_in)(Input { extension, bytes: fs::read(path)? }));
    Ok(())
}

fn fuzz(target: &Target, mut seeds: Vec<Input>, duration: Duration, out: &Path) -> std::io::Result<usize> {
    // A panic's place tells a new fault from a known one.
    static LAST_PANIC: std::sync::Mutex<String> = std::sync::Mutex::new(String::new());
    panic::set_hook(Box::new(|panic| *LAST_PANIC.lock().unwrap() = panic.to_string()));

    let mut random = Random::new(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos() as u64);
    let words: Vec<&str> = target.words.split(' ').collect();
    let (mut answers, mut faults, started) = (HashSet::new(), HashSet::new(), Instant::now());
    let mut current = fs::File::create(out.join("current"))?;
    while started.elapsed() < duration {
        let mut input = random.pick(&seeds).clone();
        let donor = &random.pick(&seeds).bytes;
        mutate::mutate(&mut input.bytes, donor, &words, &mut random);
        current.rewind()?;
        current.write_all(&input.bytes)?;
        current.set_len(input.bytes.len() as u64)?;

        let began = Instant::now();
        let outcome = panic::catch_unwind(|| (target.run)(&input));
        let execution = EXECUTIONS.fetch_add(1, Ordering::Relaxed);
        let fault = match outcome {
            Err(_) => LAST_PANIC.lock().unwrap().clone(),
            Ok(_) if began.elapsed() > SLOW => format!("slow: {:?}", began.elapsed()),
            Ok(answer) => {
                if seeds.len() < MOST_SEEDS && input.bytes.len() < 4_000 && answers.insert(kind_of(&answer)) {
                    seeds.push(input);
                }
                continue;
            }
        };
        if faults.insert((input.extension.clone(), fault.lines().next().map(str::to_owned))) {
            let path = out.join(format!("{execution}.{}", input.extension));
            fs::write(&path, &input.bytes)?;
            println!("{}: {}", path.display(), fault.chars().take(1_000).collect::<String>());
        }
    }
    Ok(faults.len())
}

/// The answer's own words, without its numbers or what it quotes.
fn kind_of(answer: &str) -> String {
    answer.split(['`', '"', '\'']).step_by(2).flat_map(str::chars).filter(char::is_ascii_lowercase).take(100).collect()
}
