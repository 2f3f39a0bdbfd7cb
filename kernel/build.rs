//! Embeds the wheel's Jupyter data files, so that `automata install` writes the very same ones.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const DATA: &str = "../install/wheel/data/share/jupyter";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={DATA}");
    let mut names = Vec::new();
    list(Path::new(DATA), "", &mut names)?;
    names.sort();
    let entries = names.iter().map(|name| {
        let path = format!("/{DATA}/{name}");
        format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    });
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("jupyter_data.rs"), format!("&[\n{}]", entries.collect::<String>()))
}

fn list(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            list(&entry.path(), &format!("{name}/"), names)?;
        } else {
            names.push(name);
        }
    }
    Ok(())
}
