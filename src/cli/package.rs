//! Writing out the Macaulay2 package, which the binary carries, and an answer that only the package asks for.

use std::path::PathBuf;
use std::{env, fs, io};

use bettichar::{Error, Result};
use itertools::Itertools;

use super::output::Output;
use super::package_files::FILES;

/// The folder for a user's own code, which is on Macaulay2's `path`, below the home folder.
const CODE_FOLDER: &str =
    if cfg!(target_os = "macos") { "Library/Application Support/Macaulay2/code" } else { ".Macaulay2/code" };

/// The file that tells the package where this program is, for a session that does not have it on its `PATH`.
const RECORD: &str = "FastBettiCharacters/program-folder.txt";

/// Earlier versions kept these files in `FastBettiCharacters/tests`, where Macaulay2 takes each for a test of its own.
const OBSOLETE_TESTS: [&str; 5] = ["actions.m2", "components.m2", "exchange.m2", "tables.m2", "tor.m2"];

pub fn install(folder: Option<PathBuf>) -> Result<()> {
    let no_home =
        || Error::io("find Macaulay2's folder", &io::Error::other("there is no home folder, so name a folder"));
    let folder = folder.or_else(|| env::home_dir().map(|home| home.join(CODE_FOLDER))).ok_or_else(no_home)?;
    let own_folder = env::current_exe().ok().and_then(|program| Some(program.parent()?.to_str()?.to_owned()));
    let record = own_folder.as_deref().map(|own_folder| (RECORD, own_folder));
    for (name, contents) in FILES.iter().copied().chain(record) {
        let path = folder.join(name);
        let parent = path.parent().unwrap_or(&folder);
        fs::create_dir_all(parent).map_err(|cause| Error::io(&format!("create `{}`", parent.display()), &cause))?;
        Output::File(path).write(|out| out.write_all(contents.as_bytes()))?;
    }
    // Usually there is nothing to remove, and what cannot be removed does the package no harm.
    let tests = folder.join("FastBettiCharacters/tests");
    OBSOLETE_TESTS.iter().for_each(|name| drop(fs::remove_file(tests.join(name))));
    drop(fs::remove_dir(tests));
    let advice = "With that folder on Macaulay2's `path`, as the default one is: needsPackage \"FastBettiCharacters\"";
    Output::Standard.write(|out| writeln!(out, "Wrote the package to {}\n{advice}", folder.display()))
}

/// The answer of `words`, as a list of two lists.
pub fn write_words((products, words): &(Vec<[usize; 2]>, Vec<usize>), out: &mut dyn io::Write) -> io::Result<()> {
    let products = products.iter().format_with(",", |[left, right], f| f(&format_args!("{{{left},{right}}}")));
    writeln!(out, "{{{{{products}}},\n{{{}}}\n}}", words.iter().format(","))
}
